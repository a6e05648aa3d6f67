// @vitest-environment jsdom
import { act, fireEvent, render, screen } from '@testing-library/react'
import { Fragment, StrictMode } from 'react'
import { describe, expect, test } from 'vitest'
import { WAYS, auditUntilTestEnds, mountAudited } from '../../testing/audited-app'
import { loadModule } from '../../testing/load-module'

/** An application with no context and no hook to share, which mounts after the audit has started. */
async function mountCanvas({ children, jsx, body = '' }, Mode = Fragment) {
  const { Canvas, outside } = loadModule(
    `import { useEffect, useRef, useState } from 'react'
     export const outside = { runs: 0, due: [] }
     ${children}
     /* @bridged */
     export function Canvas() {
       const [n, setN] = useState(0)
       const box = useRef(null)
       ${body}
       return <main><button ref={box} onClick={() => { box.current.title += 'wide'; setN(n + 1) }}>tick</button>${jsx}</main>
     }`,
    { filename: 'app.tsx' },
  )
  const audit = auditUntilTestEnds()
  render(
    <Mode>
      <Canvas />
    </Mode>,
  )
  async function click() {
    fireEvent.click(screen.getByText('tick'))
    await act(() => audit.settled())
    return audit.report()
  }
  return { audit, outside, click }
}

describe.each([
  ['a tagged component alone', Fragment],
  ['a tagged component in StrictMode', StrictMode],
])('%s', (_, Mode) => {
  const measuring = (mark = '') => ({
    children: `${mark} function Label() { return <p>{outside.box.current?.title.length ?? 0}</p> }`,
    body: 'outside.box = box',
    jsx: '<Label style={{ top: 1 }} />',
  })

  test('a child that measures a ref is reported, with the component and the mark', async () => {
    const { click } = await mountCanvas(measuring(), Mode)
    const { differences, spared } = await click()
    expect(differences.map(({ component }) => component)).toEqual(['Label'])
    expect(differences[0].message).toContain(
      'showed "0", and a render made it "4". Canvas spared it that render. Put `/* @volatile */` before Label.',
    )
    expect(spared.renders).toBe(1)
  })

  test('the mark mends it', async () => {
    const { click } = await mountCanvas(measuring('/* @volatile */'), Mode)
    expect((await click()).differences).toEqual([])
    expect(screen.getByText('4').tagName).toBe('P')
  })

  test('a marked child that changes with every render is not asked for the mark', async () => {
    const { click } = await mountCanvas(
      {
        children: `/* @volatile */ function Label() { return <p>{outside.runs++}</p> }
          const Layer = () => <Label />`,
        jsx: '<Layer />',
      },
      Mode,
    )
    const { differences, spared } = await click()
    expect(spared.renders).toBe(1)
    expect(differences).toEqual([])
  })

  test('each skipped child counts once for each update, and raises no alarm', async () => {
    const { click, audit } = await mountCanvas(
      {
        children: 'const Row = ({ id, on }) => <p>{id}{on && "!"}</p>',
        jsx: '{[0, 1, 2, 3, 4].map((id) => <Row key={id} id={id} on={id === n} style={{ top: id }} />)}',
      },
      Mode,
    )
    expect((await click()).spared.renders).toBe(3)
    await click()
    await act(() => audit.settled())
    expect(audit.report()).toMatchObject({ spared: { renders: 6 }, differences: [], effects: [] })
  })

  test('what changes in its own body, or in a child that it rendered, is no difference', async () => {
    const { click } = await mountCanvas(
      {
        children: 'const Still = () => <hr />; const Counter = () => <p>{outside.runs++}</p>',
        jsx: '<Still /><Counter n={n} /><p>{outside.runs++}</p>',
      },
      Mode,
    )
    expect(await click()).toMatchObject({ spared: { renders: 1 }, differences: [] })
  })

  test.each([
    ['at once', 'report({})'],
    ['later', 'outside.due = [() => report({})]'],
  ])(
    'a child whose effect lists an inline prop and sets state %s does not loop',
    async (_, set) => {
      const { click, audit, outside } = await mountCanvas(
        {
          children: `function Child({ options, report }) { useEffect(() => { if (++outside.runs > 200) throw new Error("It loops."); ${set} }, [options]); return <hr /> }`,
          body: 'const [size, report] = useState({})',
          jsx: '<Child options={{ top: 1 }} report={report} /><p>{size.width}</p>',
        },
        Mode,
      )
      await click()
      async function playRound() {
        act(() => outside.due.pop()?.())
        await act(() => audit.settled())
      }
      for (let round = 0; round < 25; round++) await playRound()
      const { runs } = outside
      await playRound()
      expect(outside.runs).toBe(runs)
      expect(audit.report().spared.renders).toBeGreaterThan(0)
      expect(audit.report().differences).toEqual([])
    },
  )
})

test.each(WAYS)(
  'below %s, a spared reader and the tagged components in it skip nothing',
  async (_, way) => {
    const { click } = await mountAudited(
      {
        onTick: `outside.word = 'Menü'`,
        readers: `outside.word = 'Menu'
        const Label = () => <p>{outside.word}</p>
        /* @bridged */ function Panel() { return <div><Label /></div> }
        /* @bridged */ function Reader() { const { name } = useShared(); return <Panel name={name} /> }`,
      },
      way,
    )
    const { differences } = await click()
    expect(differences.map(({ component }) => component)).toEqual(['Label'])
    expect(differences[0].message).toContain('spared Reader, above it, that render')
  },
)
