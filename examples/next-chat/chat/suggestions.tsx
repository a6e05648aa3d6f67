'use client'

import { Meter } from './meter'
import { useConversation } from './use-conversation'

const QUESTIONS = ['What re-renders?', 'How is the hook shared?', 'Are you a real model?']

export function Suggestions() {
  const { ask, startOver } = useConversation()
  return (
    <Meter name="Suggestions">
      <div className="suggestions">
        {QUESTIONS.map((question) => (
          <button key={question} onClick={() => ask(question)}>
            {question}
          </button>
        ))}
        <button onClick={startOver}>New chat</button>
      </div>
    </Meter>
  )
}
