import { useChat } from '@ai-sdk/react'
import type { ChatTransport, UIMessage } from 'ai'
import { useState } from 'react'

/* @bridged */
export function useConversation(transport?: ChatTransport<UIMessage>) {
  const { messages, status, sendMessage, stop } = useChat({ transport })
  const [draft, setDraft] = useState('')

  const clearDraft = () => setDraft('')
  const ask = (text: string) => sendMessage({ text })
  const submit = () => {
    clearDraft()
    return ask(draft)
  }

  return { messages, status, draft, setDraft, clearDraft, ask, submit, stop }
}
