'use client'

import { Meter } from './meter'
import { useConversation } from './use-conversation'

export function Composer() {
  const { draft, setDraft, submit, isBusy, stop } = useConversation()
  return (
    <Meter name="Composer">
      <form
        className="composer"
        onSubmit={(event) => {
          event.preventDefault()
          submit()
        }}
      >
        <input
          aria-label="Message"
          placeholder="Write a message"
          autoComplete="off"
          value={draft}
          onChange={(event) => setDraft(event.target.value)}
        />
        {isBusy ? (
          <button key="stop" type="button" onClick={stop}>
            Stop
          </button>
        ) : (
          <button key="send" disabled={!draft.trim()}>
            Send
          </button>
        )}
      </form>
    </Meter>
  )
}
