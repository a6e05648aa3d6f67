import { connection } from 'next/server'
import { Composer } from '../chat/composer'
import { ConversationProvider } from '../chat/conversation-provider'
import { MessageList } from '../chat/message-list'
import { StatusBar } from '../chat/status-bar'
import { Suggestions } from '../chat/suggestions'
import { chooseModel } from '../model/choose-model'

// A server component: it renders the provider, and gives the hook its argument.
export default async function Page() {
  // The model depends on the running server's environment, and not on the build's.
  await connection()
  return (
    <main>
      <header>
        <h1>One useChat, shared</h1>
        <p>Four components call the same hook. Each re-renders only for what it reads.</p>
      </header>
      <ConversationProvider logicArgs={[chooseModel().modelId]}>
        <MessageList />
        <Suggestions />
        <Composer />
        <StatusBar />
      </ConversationProvider>
    </main>
  )
}
