/** One provider with its readers, and a record of what they show and what their effects see. */
import { act, render } from '@testing-library/react'
import {
  type ComponentType,
  Fragment,
  type ReactNode,
  StrictMode,
  isValidElement,
  memo,
  useEffect,
  useLayoutEffect,
  useReducer,
  useState,
} from 'react'
import type { Module } from '../load-module'
import type { Page, Setup, Side, Sightings } from './types'

export interface Sharing {
  module: Module
  Provider: ComponentType<{ logicArgs: unknown[]; children: ReactNode }>
  useResult(): unknown
}

function replace(_: string, value: unknown): unknown {
  if (value instanceof Set || value instanceof Map) return [...value]
  return typeof value === 'function' ? 'function' : value
}

export const toText = (value: unknown): string => JSON.stringify(value, replace) ?? 'undefined'

/** @param share Loads the module, whose hook calls `useProbe`. */
export function mountSide(
  setup: Setup,
  side: 'context' | 'bridged',
  share: (useProbe: () => void, countCall: (place: string) => void) => Sharing,
): Side {
  const { readers, components = {}, late = [], args = [], strict, concurrent, wrapper } = setup
  const names = [...Object.keys(readers), ...Object.keys(components)]
  const nodes: Record<string, HTMLElement> = {}
  const renders: string[] = []
  const changes: string[] = []
  const held: Side['held'] = {}
  const calls = new Map<string, number>()
  let sightings: Sightings = {}
  let latest: unknown
  let wake: () => void

  const note = (who: string, text: string): void => void (sightings[who] ??= []).push(text)
  const textOf = (name: string): string => nodes[name]?.textContent ?? ''
  // In a second commit, only a reader's own text is promised to be current.
  const together = concurrent === false ? [] : names.filter((name) => !late.includes(name))
  const page = (): string => together.map((name) => `${name}: ${textOf(name)}`).join(', ')

  const { module, Provider, useResult } = share(
    function useProbe() {
      const [, dispatch] = useReducer(() => undefined, undefined)
      useLayoutEffect(() => void (wake = dispatch), [])
      useLayoutEffect(() => note("the provider's layout effect", page()))
      useEffect(() => note("the provider's effect", page()))
    },
    (place) => calls.set(place, (calls.get(place) ?? 0) + 1),
  )

  /** Looks at the page whenever a reader's text is new, as an effect that depends on it would. */
  function watch(name: string, who: string): () => void {
    let last: string
    return () => {
      if (last === (last = textOf(name)) || late.includes(name)) return
      note(`${who} of ${name}`, concurrent === false ? last : page())
    }
  }

  const elements = names.map((name) => {
    const [inRef, inEffect] = [watch(name, 'the ref'), watch(name, 'the effect')]
    const props = { useResult, module, see: (value: unknown) => note(name, toText(value)) }
    let text: string
    function useReader(): ReactNode {
      const value = readers[name]!(useResult())
      useLayoutEffect(() => void (held[name] = value))
      return isValidElement(value) ? value : toText(value)
    }
    const useContent = components[name] ?? useReader

    const Reader = memo(function Reader() {
      const content = useContent(props)
      useLayoutEffect(() => {
        renders.push(name)
        if (text !== (text = textOf(name))) changes.push(name)
      })
      useEffect(inEffect)
      function ref(node: HTMLElement | null): void {
        if (!node) return
        nodes[name] = node
        inRef()
      }
      return <output ref={ref}>{content}</output>
    })
    return <Reader key={name} />
  })

  const Actor = memo(function Actor() {
    const result = useResult()
    useLayoutEffect(() => void (latest = result))
    return null
  })

  let setAbsent: (update: (absent: string[]) => string[]) => void
  function Readers(): ReactNode {
    const [absent, set] = useState<string[]>([])
    useLayoutEffect(() => {
      setAbsent = set
      for (const name of absent) delete nodes[name]
    }, [absent])
    return elements.filter(({ key }) => !absent.includes(key!))
  }

  const Mode = strict ? StrictMode : Fragment
  const Wrapper = wrapper?.(module, side) ?? Fragment
  // Inside an element, as in an application: React treats a provider's own children more kindly.
  const children = (
    <main>
      <Actor />
      <Readers />
    </main>
  )
  const tree = (logicArgs: unknown[]) => (
    <Mode>
      <Wrapper>
        <Provider logicArgs={logicArgs}>{children}</Provider>
      </Wrapper>
    </Mode>
  )
  const { container, rerender, unmount } = render(tree(args))
  renders.length = 0

  return {
    module,
    held,
    changes,
    calls,
    toggle: (name) =>
      act(() =>
        setAbsent((all) =>
          all.includes(name) ? all.filter((one) => one !== name) : [...all, name],
        ),
      ),
    shown: (): Page => Object.fromEntries(names.map((name) => [name, textOf(name)])),
    takeRenders: () => renders.splice(0),
    takeSightings() {
      const taken = sightings
      sightings = {}
      return taken
    },
    act: (action) => act(() => void action(latest, module)),
    actAsync: (action) => act(async () => void (await action(latest, module))),
    wake: () => wake(),
    latest: () => latest,
    clickAll() {
      for (const button of container.getElementsByTagName('button')) act(() => button.click())
    },
    setArgs: (next) => rerender(tree(next)),
    unmount() {
      unmount()
      container.remove()
    },
  }
}
