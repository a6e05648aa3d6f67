import { type ReactNode, useContext, useLayoutEffect, useRef } from 'react'
import { OnRerender } from './on-rerender'

interface MeterProps {
  name: string
  /** The box's width, in sixths of the panel. */
  span: number
  children: ReactNode
}

/** A box that flashes and counts each time that the component which returns it re-renders. */
export function Meter(props: MeterProps) {
  const onRerender = useContext(OnRerender)
  const flash = useRef<HTMLDivElement>(null)
  const badge = useRef<HTMLElement>(null)
  const seen = useRef({ props, rerenders: 0 })

  // The count goes straight to the DOM, so that showing it causes no render of its own.
  useLayoutEffect(() => {
    // Every render of the owner makes new props. The mount and StrictMode's replay of it do not.
    if (!onRerender || seen.current.props === props) return
    seen.current = { props, rerenders: seen.current.rerenders + 1 }
    badge.current!.textContent = String(seen.current.rerenders)
    badge.current!.classList.add('counted')
    flash.current!.animate({ opacity: [1, 0] }, { duration: 700, easing: 'ease-out' })
    onRerender()
  })

  return (
    <div className="meter" data-meter={props.name} style={{ gridColumn: `span ${props.span}` }}>
      <div className="flash" ref={flash} />
      <div className="caption">
        {props.name} {onRerender && <b ref={badge}>0</b>}
      </div>
      <div className="content">{props.children}</div>
    </div>
  )
}
