'use client'

import { bridgeOf } from 'bridged-hooks'
import { useConversation } from './use-conversation'

// A plain named export, so that a server component can import it, and in a file of its own, so
// that the conversation survives an edit of the hook.
export const ConversationProvider = bridgeOf(useConversation).StoreProvider
