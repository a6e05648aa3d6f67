// @vitest-environment jsdom
import { act, cleanup, fireEvent, screen, waitFor } from '@testing-library/react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { WAYS, auditUntilTestEnds, mount, mountAudited } from '../../testing/audited-app'
import { expectNoLogs } from '../../testing/logs'
import { auditTests, startAudit } from '.'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

const STALE = {
  onTick: `outside.word = 'new'`,
  readers: `function Reader() { return <p title={useShared().name}>{outside.word ?? 'old'}</p> }`,
}
const CURRENT = { readers: 'const Reader = () => useShared().name' }

describe.each(WAYS)('%s', (_, way) => {
  test('counts each spared component once, and none that rendered anyway', async () => {
    const readers = `const Inner = memo(() => useShared().name + useShared().name)
      const Outer = () => <p title={useShared().name}><Inner /><Plain /></p>
      const Plain = () => null
      const Count = () => useShared().n
      const Reader = () => <><Outer /><Count /></>`
    const { click } = await mountAudited({ readers }, way)
    await click()
    const { spared } = await click()
    expect(spared.renders).toBe(4)
    expect(spared.ms).toBeGreaterThan(0)
  })

  test('a handler runs the latest closure between an update and its audit', async () => {
    const { click, text } = await mountAudited(
      {
        keys: '/* @method */ add: () => setN(n + 1)',
        readers: `const Add = () => <b onClick={useShared().add}>add</b>
          const Count = () => useShared().n
          const Reader = () => <><Add /><Count /></>`,
      },
      way,
    )
    await click('add')
    for (let round = 0; round < 3; round++) fireEvent.click(screen.getByText('add'))
    expect(text()).toBe('add4')
  })

  test('lists what still renders, with its key and a hint', async () => {
    const { click } = await mountAudited(
      {
        keys: 'show: () => n',
        readers: `const many = (Item) => Array.from({ length: 12 }, (_, key) => <Item key={key} />)
          const Leaf = () => null
          const Nested = () => useShared().n
          const Wide = () => <p title={useShared().n}>{many(Leaf)}<Nested /></p>
          const Row = () => useShared().n
          const Caller = () => <b onClick={useShared().show} />
          const Holder = () => { useShared(); return null }
          const Small = () => useShared().n
          const Quiet = () => useShared().name
          const Reader = () => <><Wide />{many(Row)}<Caller /><Holder /><Small /><Quiet /></>`,
      },
      way,
    )
    await click()
    const { stillRendering } = await click()
    const name = way.isHook ? 'useShared' : 'Shared'
    const row = (key, renders, below, hint) => ({
      keys: [name + key],
      renders,
      below,
      hint: hint && expect.stringContaining(hint),
    })
    expect(
      Object.fromEntries(
        stillRendering.map(({ component, keys, renders, below, hint }) => [
          component,
          { keys, renders, below, hint },
        ]),
      ),
    ).toEqual({
      Wide: row('.n', 2, 26, 'About 13 components'),
      Row: row('.n', 24, 0, 'renders 12 of these'),
      Caller: row('.show', 2, 0, '@method'),
      Holder: row(', any key', 2, 0, 'whole value'),
      Small: row('.n', 2, 0),
    })
  })
})

test('it audits by itself, and does nothing once it is stopped', async () => {
  const audit = auditUntilTestEnds({ panel: true })
  const { outside, text } = mount({ ...STALE, onTick: `outside.word = 'word ' + n` })
  act(() => outside.tick())
  await waitFor(() => expect(text()).toBe('word 0'))

  audit.stop()
  act(() => outside.tick())
  await audit.settled()
  expect([text(), audit.report().spared.renders]).toEqual(['word 0', 1])
  expect(document.querySelector('bridged-audit')).toBeNull()
})

test('a second audit ends the first', () => {
  auditUntilTestEnds({ panel: true })
  auditUntilTestEnds({ panel: true })
  expect(document.querySelectorAll('bridged-audit')).toHaveLength(1)
})

test('it goes on after a spared render has thrown', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {})
  const quiet = (event) => event.preventDefault()
  window.addEventListener('error', quiet)
  const { click } = await mountAudited({
    onTick: 'outside.fails = true',
    readers: `function Reader() { if (outside.fails) throw new Error('Broken'); return useShared().name }`,
  })
  await expect(click()).rejects.toThrow('Broken')
  window.removeEventListener('error', quiet)
  cleanup()
  mount(STALE)
  expect((await click()).differences.at(-1).message).toContain('"old", and a render made it "new"')
})

describe('auditTests', () => {
  /** As a runner does it: Testing Library unmounts before the set-up file's hook runs. */
  async function runTest(body) {
    const hooks = {}
    auditTests({
      beforeEach: (run) => (hooks.before = run),
      afterEach: (run) => (hooks.after = run),
    })
    hooks.before()
    const result = body()
    if (result) await result
    cleanup()
    await hooks.after()
  }
  const ticking = (app) => () => {
    mount(app)
    fireEvent.click(screen.getByText('tick'))
  }

  test.each(['real', 'fake'])('fails only a test with a difference, under %s timers', (timers) =>
    expectNoLogs(async () => {
      if (timers === 'fake') vi.useFakeTimers()
      await expect(runTest(ticking(STALE))).rejects.toThrow(
        /BRIDGED_AUDIT_DIFFERENCE.*Reader.*"old".*"new"/,
      )
      await runTest(ticking(CURRENT))
    }),
  )

  test('audits an update that comes while a test waits', () =>
    expectNoLogs(async () => {
      const waiting = async () => {
        const { outside } = mount(STALE)
        setTimeout(() => outside.tick())
        await screen.findByText('new')
      }
      await expect(runTest(waiting)).rejects.toThrow('BRIDGED_AUDIT_DIFFERENCE')
    }))

  test('says what to pass where the hooks are not globals', () => {
    vi.stubGlobal('beforeEach', undefined)
    expect(() => auditTests()).toThrow('auditTests({ beforeEach, afterEach })')
  })
})

test('in production and without a document it does nothing, and says so once', async () => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  vi.stubEnv('NODE_ENV', 'production')
  const inProduction = startAudit()
  vi.unstubAllEnvs()
  vi.stubGlobal('document', undefined)
  const onServer = startAudit()
  auditTests({ beforeEach: expect.unreachable, afterEach: expect.unreachable })
  vi.unstubAllGlobals()

  const { outside, text } = mount(STALE)
  act(() => outside.tick())
  for (const audit of [inProduction, onServer]) {
    await audit.settled()
    expect(audit.report()).toMatchObject({ spared: { renders: 0, ms: 0 }, differences: [] })
    audit.stop()
  }
  expect([text(), document.querySelector('bridged-audit')]).toEqual(['old', null])
  expect(info.mock.calls).toEqual([[expect.stringContaining('BRIDGED_AUDIT_OFF')]])
})
