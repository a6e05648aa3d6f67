import { expect, test } from 'vitest'
import { CART, IN_HANDLER, IN_RENDER, createProject, reader, runIn } from '../testing/project'

const MARKED = CART.replace('export const', '/* @bridged */ $&').replace(
  'add }',
  '/* @method */ $&',
)

const check = (body, ...args) =>
  runIn(createProject({ 'cart.tsx': MARKED, 'a.tsx': reader(body) }), ['check', ...args])

test.each([IN_HANDLER, IN_HANDLER.replace('() => add(1)', 'async () => add(await 1)')])(
  'passes %s',
  (body) => {
    expect(check(body)).toEqual({
      exitCode: 0,
      stdout: 'Checked 1 tag and 1 mark: no errors.\n',
      stderr: '',
    })
  },
)

test('gives the place of a use in a render, and the fix, though the paths name another file', () => {
  expect(check(IN_RENDER, 'cart.tsx')).toEqual({
    exitCode: 1,
    stdout: 'Checked 1 tag and 1 mark: 1 error.\n',
    stderr:
      'a.tsx:3:35: [BRIDGED_METHOD_MISUSED] `add` of CartContext is a @method, and Reader calls it ' +
      'in a render. Remove the mark (cart.tsx:10), or use it in handlers only.\n',
  })
})

test('fails for a named reader of a mark that is declared elsewhere, and not for another file', () => {
  const root = createProject({
    'cart.tsx': MARKED,
    'a.tsx': reader(IN_RENDER),
    'b.tsx': reader(IN_HANDLER),
  })
  expect(runIn(root, ['check', 'a.tsx'])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^a\.tsx:3:35: \[BRIDGED_METHOD_MISUSED\]/),
  })
  expect(runIn(root, ['check', 'b.tsx']).exitCode).toBe(0)
})

test.each(['useEffect(() => add())', 'useMemo(f, [add])', 'return <a ref={add} />', 'keep(add)'])(
  'fails %s',
  (use) => {
    const { exitCode, stdout } = check(`const { add } = useCart(); ${use}`, '--json')
    expect(exitCode).toBe(1)
    expect(JSON.parse(stdout).errors).toMatchObject([
      { file: 'a.tsx', line: 3, code: 'BRIDGED_METHOD_MISUSED' },
    ])
  },
)

test('names what it cannot follow, and does not fail for it', () => {
  const { exitCode, stdout } = check('log(useCart())')
  expect(exitCode).toBe(0)
  expect(stdout).toMatch(/^a\.tsx:3: The marks of CartContext are not checked .* to `log`\.\n/m)
})

test.each([
  'return <props.As onSave={add} />',
  'return <Auto onSave={add} />; function Auto({ onSave }) { keep(onSave) }',
  'keep(<a onClick={add} />)',
])('names a handler that it loses, and does not fail: %s', (use) => {
  const { exitCode, stdout } = check(`const { add } = useCart(); ${use}`)
  expect(exitCode).toBe(0)
  expect(stdout).toMatch(/^a\.tsx:3: The marks of CartContext are not checked/m)
})

test("fails for a handler that the project's own hook runs in an effect", () => {
  const root = createProject({
    'cart.tsx': MARKED,
    'timer.ts': 'export function useTimer(ms, run) { useEffect(() => run(), [ms]) }',
    'a.tsx': `${reader('return <Auto onSave={useCart().add} />')}
      import { useTimer } from './timer'
      function Auto({ onSave }) { useTimer(5, onSave) }`,
  })
  const { exitCode, stderr } = runIn(root, ['check'])
  expect(exitCode).toBe(1)
  expect(stderr).toMatch(/^timer\.ts:1:.* in an effect\./)
})

test('fails for a compile error', () => {
  const root = createProject({ 'a.ts': '\n/* @bridged */ function total() { return 1 }' })
  const { exitCode, stderr } = runIn(root, ['check'])
  expect(exitCode).toBe(1)
  expect(stderr).toMatch(/^a\.ts:2:1: \[BRIDGED_NOT_A_HOOK\] /)
})

test('warns of a build that lacks the plugin, and does not fail for it', () => {
  const run = (config) =>
    runIn(createProject({ 'cart.tsx': MARKED, 'vite.config.js': config }), ['check', '--strict'])
  expect(run('export default {}')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^vite\.config\.js: Warning: the bridged-hooks plugin was not/),
  })
  expect(run("import bridged from 'bridged-hooks/vite'").stdout).not.toContain('Warning')
})
