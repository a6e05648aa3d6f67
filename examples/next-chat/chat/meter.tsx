import { type ReactNode, useLayoutEffect, useRef } from 'react'

/** A box that counts the re-renders of the component which returns it. */
export function Meter(props: { name: string; children: ReactNode }) {
  const badge = useRef<HTMLElement>(null)
  const seen = useRef({ props, rerenders: 0 })

  // The count goes straight to the DOM, so that showing it causes no render of its own.
  useLayoutEffect(() => {
    // Every render of the owner makes new props. The mount and StrictMode's replay of it do not.
    if (seen.current.props !== props) {
      seen.current = { props, rerenders: seen.current.rerenders + 1 }
    }
    badge.current!.textContent = String(seen.current.rerenders)
  })

  return (
    <section className="meter" data-meter={props.name}>
      <div className="caption">
        <span>{props.name}</span> re-renders <b ref={badge} />
      </div>
      {props.children}
    </section>
  )
}
