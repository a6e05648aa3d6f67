import { memo } from 'react'
import type { Field, Workload } from '../contract'
import { appendToken, history, type Message, useChat } from './chat.hook'

interface State {
  messages: Message[]
  status: string
}

const messages: Field<State, Message[]> = { key: 'messages', select: (state) => state.messages }
const status: Field<State, string> = { key: 'status', select: (state) => state.status }

/** A reply streams into the last message. Only the list reads the messages. */
export const chat: Workload<State> = {
  model: {
    useModel: useChat,
    fields: [messages, status],
    initial: { messages: history, status: 'streaming' },
    change: (state, step) => ({ messages: appendToken(state.messages, step) }),
  },

  createView({ useField, useUpdate }, countRender) {
    function ActionButton({ label }: { label: string }) {
      countRender()
      const update = useUpdate()
      return <button onClick={() => update(0)}>{label}</button>
    }

    function EditButton() {
      countRender()
      return <button disabled={useField(status) === 'streaming'}>Edit</button>
    }

    const Toolbar = memo(function Toolbar() {
      return (
        <menu>
          <EditButton />
          <ActionButton label="Retry" />
        </menu>
      )
    })

    const Bubble = memo(function Bubble({ message }: { message: Message }) {
      return (
        <li>
          <p>{message.text}</p>
          <Toolbar />
        </li>
      )
    })

    function MessageList() {
      countRender()
      return (
        <ol>
          {useField(messages).map((message) => (
            <Bubble key={message.id} message={message} />
          ))}
        </ol>
      )
    }

    function StatusBar() {
      countRender()
      return <output>{useField(status)}</output>
    }

    return function Chat() {
      return (
        <main>
          <MessageList />
          <StatusBar />
          <ActionButton label="Send" />
        </main>
      )
    }
  },

  textOf: (state) =>
    `${state.messages.map(({ text }) => `${text}EditRetry`).join('')}${state.status}Send`,
}
