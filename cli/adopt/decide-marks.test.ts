import { expect, test } from 'vitest'
import { CART, IN_HANDLER, createProject, reader, reportFor, runIn } from '../testing/project'

const IN_EFFECT = 'const { add } = useCart(); useEffect(() => { add(1) }, [props.id])'
const handlers = (count, body = IN_HANDLER) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`h${n}.tsx`, reader(body)]))
const volatileIn = ({ components }) =>
  components.flatMap(({ volatile, file }) => (volatile ? file : []))

test.each([
  [1, 'leave', []],
  [4, 'add', ['effect.tsx']],
])('beside %i handlers, one effect leads to "%s"', (count, action, volatile) => {
  const report = reportFor({
    'cart.tsx': CART,
    'effect.tsx': reader(IN_EFFECT),
    ...handlers(count),
  })
  expect(report.found[0].keys.add.mark.action).toBe(action)
  expect(volatileIn(report)).toEqual(volatile)
})

test('one mark is weighed against all the functions that it frees', () => {
  const cart = CART.replace(
    'setNote, add }',
    'setNote, add, drop: () => setItems(items.slice(1)) }',
  )
  const report = reportFor({
    'cart.tsx': cart,
    'effect.tsx': reader(
      'const { add, drop } = useCart(); useEffect(() => { add(1); drop() }, [])',
    ),
    ...handlers(2, 'const { add, drop } = useCart(); return <a onClick={add} onBlur={drop} />'),
  })
  const { add, drop } = report.found[0].keys
  expect([add.kind, drop.kind, volatileIn(report)]).toEqual(['method', 'method', ['effect.tsx']])
})

test('a reader that one context marks is in the way of no other, so a second run adds nothing', () => {
  const both = `import { useCart } from './cart'\nimport { useCart as useWishes } from './wishes'`
  const root = createProject({
    'cart.tsx': CART,
    'wishes.tsx': CART,
    'effect.tsx': reader(
      `${IN_EFFECT}; const wishes = useWishes(); useEffect(() => { wishes.add(1) }, [])`,
      both,
    ),
    'wish.tsx': reader(IN_HANDLER, "import { useCart } from './wishes'"),
    ...handlers(4),
  })
  const { found } = JSON.parse(runIn(root, ['adopt', '--write', '--json']).stdout)
  expect(found.map(({ keys }) => keys.add.kind)).toEqual(['method', 'method'])
  expect(runIn(root, ['adopt']).stdout).toContain('Nothing to add.')
})

test('a mark on a rare read does not give its reader the functions of the provider', () => {
  const imports = `import { useCart } from './cart'
    const stored = () => localStorage.colour
    const colourOf = (id) => (id ? 'red' : stored())`
  const report = reportFor({
    'cart.tsx': CART,
    'effect.tsx': reader(`${IN_EFFECT}; return colourOf(props.id)`, imports),
    ...handlers(1),
  })
  expect(report.found[0].keys.add.mark.action).toBe('leave')
  expect(report.components.map(({ name }) => name)).toEqual(['stored'])
})
