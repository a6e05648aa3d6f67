'use client'

import { Meter } from './meter'
import { useConversation } from './use-conversation'

export function MessageList() {
  const { messages } = useConversation()
  return (
    <Meter name="MessageList">
      <div className="scroller">
        {messages.length === 0 && <p className="empty">Ask something, and watch the counters.</p>}
        <ol className="messages" aria-label="Messages">
          {messages.map(({ id, role, parts }) => (
            <li key={id} className={role}>
              {parts.map((part) => (part.type === 'text' ? part.text : '')).join('')}
            </li>
          ))}
        </ol>
      </div>
    </Meter>
  )
}
