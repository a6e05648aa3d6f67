'use client'

import { Meter } from './meter'
import { useConversation } from './use-conversation'

const LABELS = { ready: 'Ready', submitted: 'Waiting', streaming: 'Replying', error: 'Failed' }

export function StatusBar() {
  const { model, status, error, draft } = useConversation()
  return (
    <Meter name="StatusBar">
      <div className="status-bar">
        <span role="status" className={status}>
          {LABELS[status]}
          {error && `: ${error.message}`}
        </span>
        <span>{`${draft.length} typed · ${model}`}</span>
      </div>
    </Meter>
  )
}
