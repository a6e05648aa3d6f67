// @vitest-environment jsdom
import { act, fireEvent, screen } from '@testing-library/react'
import { startTransition } from 'react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { WAYS, auditUntilTestEnds, mount, mountAudited } from '../../testing/audited-app'
import { expectNoLogs } from '../../testing/logs'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

function expectQuiet({ spared, differences, effects }) {
  expect({ differences, effects }).toEqual({ differences: [], effects: [] })
  expect(spared.renders).toBeGreaterThan(0)
}

describe.each(WAYS)('%s raises no alarm for', (_, way) => {
  test('controlled fields, even where the DOM is ahead of the state', () =>
    expectNoLogs(async () => {
      const readers = `function Reader() {
        const { name } = useShared()
        const [text, setText] = useState('1')
        const field = { value: text, onChange: (event) => setText(event.target.value) }
        return <form title={name}>
          <input name="a" placeholder="text" {...field} /><input type="number" {...field} /><textarea {...field} />
          <select {...field}><option>1</option><option>2</option></select>
          <input type="radio" name="r" checked={text === '2'} onChange={() => {}} /><input defaultValue="x" />
        </form> }`
      const { click } = await mountAudited({ readers }, way)
      fireEvent.change(screen.getByPlaceholderText('text'), { target: { value: '2' } })
      await click()
      screen.getByPlaceholderText('text').value = 'filled in by the browser'
      expectQuiet(await click())
    }))

  test('a clock and an animation that keep themselves current', async () => {
    vi.useFakeTimers({ now: 0 })
    const readers = `function Clock() {
        const [, redraw] = useState(0)
        const box = useRef(null)
        useEffect(() => { const id = setInterval(() => redraw(Date.now()), 1000); return () => clearInterval(id) }, [])
        useLayoutEffect(() => { box.current.style.left = Date.now() / 10 + 'px' })
        return <p ref={box}>{Date.now()} ms</p> }
      function Reader() { return <div title={useShared().name}><Clock /></div> }`
    const { click, audit } = await mountAudited({ readers }, way)
    // Before its first beat, a clock cannot be told from a countdown that stands still.
    vi.advanceTimersByTime(300)
    await click()
    await act(async () => void vi.advanceTimersByTime(1000))
    expectQuiet(audit.report())
    vi.advanceTimersByTime(300)
    expectQuiet(await click())
  })

  test('markup that is measured and put back, or mounted again the same', async () => {
    const readers = `function Reader() {
      const { name } = useShared()
      const box = useRef(null)
      const Inline = () => <b>{name}</b>
      useLayoutEffect(() => { box.current.style.height = '0px'; box.current.style.height = ''; document.body.appendChild(document.createElement('hr')).remove() })
      useEffect(() => {}, [{ name }, () => name])
      return <p ref={box}><Inline /></p> }`
    expectQuiet(await (await mountAudited({ readers }, way)).click())
  })

  test("the way between the audit's identities and the usual ones", async () => {
    const { click, outside } = await mountAudited(
      {
        body: `const load = useCallback(() => outside.runs++, []); const reset = () => setN(0)`,
        keys: 'load, reset',
        readers: `outside.runs = 0; outside.seen = []
          function Reader() {
            const shared = useShared()
            const { load, reset } = shared
            const [, redraw] = useState({})
            useEffect(() => { load() }, [load])
            outside.seen = [shared, reset]
            return <b onClick={() => redraw({})}>redraw</b> }`,
      },
      way,
    )
    const { runs } = outside
    for (let round = 0; round < 2; round++) {
      await click()
      const [shared, reset] = outside.seen
      expectQuiet(await click('redraw'))
      expect([outside.seen[0] === shared, outside.seen[1] === reset]).toEqual([true, true])
    }
    expect(outside.runs).toBe(runs)
  })

  test('a transition, for whose end it waits', async () => {
    const readers = `function Slow() { const { n } = useShared(); if (n === 2 && outside.wait) throw outside.wait; return n }
      function Name() { return useShared().name }
      const Reader = () => <Suspense fallback="…"><Slow /><Name /></Suspense>`
    const { audit, outside, text } = await mountAudited({ readers }, way)
    let arrive
    outside.wait = new Promise((resolve) => (arrive = resolve))
    act(() => outside.tick())
    act(() => startTransition(() => outside.tick()))
    await audit.settled()
    expect([text(), audit.report().spared.renders]).toEqual(['1Ada', 0])

    outside.wait = undefined
    await act(async () => arrive())
    await audit.settled()
    expect(text()).toBe('2Ada')
    expectQuiet(audit.report())
  })

  test('content that Suspense reveals, before, during or after an audit', () =>
    expectNoLogs(async () => {
      const readers = `import { use } from 'react'
        outside.data = new Promise((resolve) => { outside.arrive = () => resolve((outside.isHere = true)) })
        function Slow() { if (use) use(outside.data); else if (!outside.isHere) throw outside.data; return 'here' }
        const Reader = () => <p title={useShared().name}><Suspense fallback="…"><Slow /><Slow /></Suspense></p>`
      const audit = auditUntilTestEnds()
      const { outside, text } = await act(async () => mount({ readers }, way))
      vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
      outside.tick()
      await audit.settled()
      expect([text(), audit.report().spared.renders]).toEqual(['…', 1])

      outside.tick()
      outside.arrive()
      await audit.settled()
      expect([text(), audit.report().spared.renders]).toEqual(['herehere', 2])
      expectQuiet(audit.report())
    }))

  test('an open dialog, tabs, a form and an animation from packages', async () => {
    const readers = `import * as Dialog from '@radix-ui/react-dialog'
      import * as Tabs from '@radix-ui/react-tabs'
      import { motion } from 'motion/react'
      import { useForm } from 'react-hook-form'
      function Reader() {
        const { name, reset } = useShared()
        const { register } = useForm({ defaultValues: { name } })
        return <Dialog.Root open onOpenChange={reset}><Dialog.Portal><Dialog.Content aria-describedby={undefined}>
          <Dialog.Title>{name}</Dialog.Title><input {...register('name')} />
          <Tabs.Root value="a" onValueChange={reset}><Tabs.List><Tabs.Trigger value="a" /></Tabs.List><Tabs.Content value="a" /></Tabs.Root>
          <motion.div animate={{ x: 100 }} transition={{ duration: 60 }} />
        </Dialog.Content></Dialog.Portal></Dialog.Root> }`
    const { click } = await mountAudited({ readers, keys: 'reset: () => setN(0)' }, way)
    await click()
    await act(() => new Promise((resolve) => setTimeout(resolve, 60)))
    expectQuiet(await click())
  })

  test('its own panel', async () => {
    const audit = auditUntilTestEnds({ panel: true })
    mount({ readers: 'const Reader = () => useShared().name' }, way)
    for (let round = 0; round < 3; round++) {
      fireEvent.click(screen.getByText('tick'))
      await audit.settled()
    }
    expectQuiet(audit.report())
    expect(document.querySelector('bridged-audit').shadowRoot.textContent).toContain(
      '3 renders spared',
    )
  })
})

describe.each(WAYS)('%s never loops on an effect that updates the provider', (_, way) => {
  test.each([
    ['at once', 'useEffect(() => { bump() }, [bump])', 1],
    ['later', 'useEffect(() => { outside.later = bump }, [bump])', 1],
    ['later, after each render', 'useEffect(() => { outside.later = bump })', 20],
  ])('%s', async (_, effect, most) => {
    const { audit, outside } = await mountAudited(
      {
        body: 'const bump = () => setN((n) => n + 1); useEffect(() => { outside.n = n })',
        keys: 'bump',
        readers: `function Reader() { const { bump } = useShared(); ${effect}; return null }`,
      },
      way,
    )
    for (let round = 0; round < 40; round++) {
      const { later } = outside
      outside.later = undefined
      act(() => later?.())
      await audit.settled()
    }
    // It also runs on mount, twice in StrictMode.
    expect(outside.n).toBeLessThanOrEqual(most + 2)
    expect(outside.later).toBeUndefined()
  })
})
