import { describe, expect, test } from 'vitest'
import { compile } from '../swc-plugin-shim/compile'
import { findingsOf } from '../eslint-plugin/findings'
import { analyseComponents, analyseFile } from './analyse-file'
import { parseCommented } from './source-file-tree'

const parse = (source) => parseCommented(source, 'a.tsx')
const kindsOf = ({ elements }) =>
  elements.map(({ name, props }) => [name, ...props.map((p) => `${p.name}:${p.kind}`)].join(' '))

const BODY = `function List({ items, pick }) {
  return items.map((item) => (
    <li key={item.id} onClick={() => pick(item)}>
      <Row item={item} onPick={() => pick(item)} label={() => item.name + ''} />
    </li>
  ))
}`

test('each prop has a kind and a reason, and what holds a new element is new too', () => {
  const [list] = analyseFile(parse(`/* @bridged */ ${BODY}`), {}).components
  expect(list).toMatchObject({ name: 'List', line: 1, marksHandlers: false })
  expect(kindsOf(list)).toEqual([
    'li onClick:method children:volatile',
    'Row item:tracked onPick:volatile label:tracked',
  ])
  expect(list.elements[1].props[1]).toMatchObject({
    isFunction: true,
    isMarked: false,
    node: { type: 'JSXAttribute' },
    reason: expect.stringContaining('impure'),
  })
})

test.each([
  '/* @bridged */ /* @method */',
  '/* @method */ /* @bridged */',
  '/* @bridged @method */',
  '// @method @bridged\n',
  '/**\n * @bridged\n * @method\n */',
])('%j marks all handlers', (comments) => {
  const [list] = analyseFile(parse(`${comments} export ${BODY}`), {}).components
  expect(list.elements[1].props[1]).toMatchObject({ kind: 'method', isMarked: true })
})

test('an untagged component is analysed as if it had the tag', () => {
  const file = parse(`${BODY}\n/* @bridged */ const Other = () => <i />`)
  const [list] = analyseComponents(file, {}, [file.path.get('body.0')])
  expect(list.tags).toEqual([])
  expect(kindsOf(list)).toEqual(
    kindsOf(analyseFile(parse(`/* @bridged */ ${BODY}`), {}).components[0]),
  )
})

describe('the adapters', () => {
  const compiled = (code) => compile({ code, filename: 'a.tsx' }, {}, false)?.code

  test.each([
    'export default () => <i />',
    'export default memo(function () { return createElement("i") })',
    'export const Row = observer(() => <i />)',
  ])('compile %s once, without zustand', (form) => {
    const code = compiled(`/* @bridged */ ${form}`)
    expect(code).toContain('import { useKeptElements } from "bridged-hooks/context"')
    expect(compiled(code)).toBeUndefined()
  })

  test('leave the children of a macro, and a <style>, as they are written', () => {
    const code = compiled(`import { Trans } from '@lingui/react/macro'
      /* @bridged */ const A = () => <p><Trans>Hi <b>you</b></Trans><style jsx>{css}</style></p>`)
    expect(code).toContain('<p><Trans>Hi <b>you</b></Trans><style jsx>{css}</style></p>')
  })
})

test.each([
  ['CLASS_COMPONENT', '/* @bridged */ class A extends Component { render() {} }'],
  ['METHOD_NOT_A_FUNCTION', '/* @bridged */ const A = () => <B /* @method */ at={{ x: 1 }} />'],
  [
    'MISPLACED_MARK',
    '/* @bridged */ const A = () => <B row={() => <C /* @method */ onPick={f} />} />',
  ],
])('ESLint reports BRIDGED_%s', (code, source) => {
  expect(findingsOf(source, 'a.tsx', {}).errors).toMatchObject([
    { message: expect.stringContaining(code) },
  ])
})
