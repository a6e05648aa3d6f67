import './install-dom'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { fireEvent, getByRole, getByText, waitFor } from '@testing-library/dom'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { chatUi, type ComponentName } from './chat-ui'
import { QUESTION, scriptedTransport } from './scripted-transport'
import type { Sharing } from './sharing'

interface Options {
  millisecondsPerWord?: number
  /** Gets each new piece of the reply as it appears on the page. */
  onText?: (text: string) => void
}

export interface Outcome {
  /** The messages on the page at the end. */
  transcript: string[]
  /** Renders after the first, by component. */
  rerenders: Record<ComponentName, number>
}

/** Types the question key by key, sends it, and waits for the whole reply. */
export async function converse(
  sharing: Sharing,
  { millisecondsPerWord = 1, onText }: Options = {},
): Promise<Outcome> {
  const rerenders = { MessageList: -1, Composer: -1, StatusBar: -1, Toolbar: -1 }
  const page = document.body.appendChild(document.createElement('main'))
  const root = createRoot(page)
  flushSync(() =>
    root.render(
      <sharing.Provider logicArgs={[scriptedTransport(millisecondsPerWord)]}>
        {chatUi(sharing, (name) => rerenders[name]++)}
      </sharing.Provider>,
    ),
  )

  const input = getByRole<HTMLInputElement>(page, 'textbox')
  for (const key of QUESTION) {
    fireEvent.input(input, { target: { value: input.value + key } })
    await nextTurn()
  }
  fireEvent.click(getByText(page, 'Send'))

  let shown = ''
  await waitFor(
    () => {
      const reply = page.querySelector('.assistant')?.textContent ?? ''
      onText?.(reply.slice(shown.length))
      shown = reply
      const status = page.querySelector('output')!.textContent
      if (!reply || status !== 'ready')
        throw new Error(`The reply has not ended: the chat is ${status}.`)
    },
    { container: page, timeout: 30_000 },
  )

  const transcript = [...page.querySelectorAll('p')].map((message) => message.textContent)
  root.unmount()
  page.remove()
  return { transcript, rerenders }
}
