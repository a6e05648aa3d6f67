import type { ChatTransport, UIMessage } from 'ai'
import { bridgeOf } from 'bridged-hooks'
import { type ComponentType, createContext, type ReactNode, useContext } from 'react'
import { compileHook } from './compile-hook'
import { useConversation as usePlainConversation } from './use-conversation'

type Conversation = ReturnType<typeof usePlainConversation>

interface ProviderProps {
  logicArgs: [ChatTransport<UIMessage>]
  children: ReactNode
}

/** One way to share the hook. */
export interface Sharing {
  Provider: ComponentType<ProviderProps>
  useConversation: () => Conversation
}

/** The hook as it is written: without the plugin, the tag is just a comment. */
export function throughContext(): Sharing {
  const Context = createContext<Conversation | null>(null)
  function Provider({ logicArgs, children }: ProviderProps) {
    return <Context value={usePlainConversation(...logicArgs)}>{children}</Context>
  }
  const useConversation = () => useContext(Context)!
  return { Provider, useConversation }
}

/** The same file, compiled. */
export function throughBridge(): Sharing {
  const useConversation = compileHook()
  return { Provider: bridgeOf(useConversation).StoreProvider, useConversation }
}
