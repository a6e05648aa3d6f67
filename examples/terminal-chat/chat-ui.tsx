import type { ReactNode } from 'react'
import type { Sharing } from './sharing'

/** What each component below takes from the hook. */
export const READS = {
  MessageList: 'messages',
  Composer: 'draft, setDraft, submit',
  StatusBar: 'status',
  Toolbar: 'ask, stop, clearDraft',
}

export type ComponentName = keyof typeof READS

/** A small chat, whose components report each of their renders. */
export function chatUi(
  { useConversation }: Sharing,
  onRender: (name: ComponentName) => void,
): ReactNode {
  function MessageList() {
    onRender('MessageList')
    const { messages } = useConversation()
    return messages.map(({ id, role, parts }) => (
      <p key={id} className={role}>
        {parts.map((part) => (part.type === 'text' ? part.text : '')).join('')}
      </p>
    ))
  }

  function Composer() {
    onRender('Composer')
    const { draft, setDraft, submit } = useConversation()
    return (
      <>
        <input value={draft} onChange={(event) => setDraft(event.target.value)} />
        <button onClick={submit}>Send</button>
      </>
    )
  }

  function StatusBar() {
    onRender('StatusBar')
    const { status } = useConversation()
    return <output>{status}</output>
  }

  function Toolbar() {
    onRender('Toolbar')
    const { ask, stop, clearDraft } = useConversation()
    return (
      <>
        <button onClick={() => ask('Go on.')}>Continue</button>
        <button onClick={stop}>Stop</button>
        <button onClick={clearDraft}>Clear</button>
      </>
    )
  }

  return (
    <>
      <MessageList />
      <Composer />
      <StatusBar />
      <Toolbar />
    </>
  )
}
