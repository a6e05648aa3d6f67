import { useChat } from '@ai-sdk/react'
import { useState } from 'react'

/* @bridged */
export function useConversation(model = 'unknown model') {
  const { messages, status, error, sendMessage, stop, setMessages } = useChat()
  const [draft, setDraft] = useState('')
  const isBusy = status === 'submitted' || status === 'streaming'

  // These close over `useChat`'s functions and renew only when those do, so no useCallback.
  const ask = async (text: string) => {
    await stop()
    await sendMessage({ text })
  }
  const startOver = async () => {
    await stop()
    setMessages([])
  }

  // This closes over `draft` and `isBusy`, and renews with them.
  const submit = () => {
    if (isBusy || !draft.trim()) return
    setDraft('')
    void ask(draft)
  }

  return { model, messages, status, isBusy, error, draft, setDraft, ask, submit, stop, startOver }
}
