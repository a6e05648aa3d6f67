import { useCallback, useState } from 'react'
import { CHAT_MESSAGES } from './catalogue'

export interface Message {
  id: number
  text: string
}

const TOKENS_PER_REPLY = 200

export const history: Message[] = Array.from({ length: CHAT_MESSAGES }, (_, id) => ({
  id,
  text: `Message ${id}.`,
}))

/** The reply starts over when it is full, so that a token costs the same however long the run. */
export function appendToken(messages: Message[], step: number): Message[] {
  const { id, text } = messages.at(-1)!
  const kept = step % TOKENS_PER_REPLY === 0 ? '' : text
  return messages.with(-1, { id, text: `${kept} ${step}` })
}

/* @bridged */
export function useChat() {
  const [messages, setMessages] = useState(history)
  const [status] = useState('streaming')
  const update = useCallback(
    (step: number) => setMessages((current) => appendToken(current, step)),
    [],
  )
  return { messages, status, update }
}
