import { type ReactNode, useCallback, useState } from 'react'
import { OnRerender } from './on-rerender'

interface PanelProps {
  title: string
  code: string
  children: ReactNode
}

/** One half of the page, headed by the sum of its meters. */
export function Panel({ title, code, children }: PanelProps) {
  const [rerenders, setRerenders] = useState(0)
  const countOne = useCallback(() => setRerenders((count) => count + 1), [])
  return (
    <section className={`panel ${title.toLowerCase()}`} aria-label={title}>
      <header>
        <div>
          <h2>{title}</h2>
          <code>{code}</code>
        </div>
        <p>
          <strong>{rerenders}</strong> re-renders
        </p>
      </header>
      <OnRerender value={countOne}>{children}</OnRerender>
    </section>
  )
}
