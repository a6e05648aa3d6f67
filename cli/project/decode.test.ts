import { expect, test } from 'vitest'
import { explain } from '../testing/project'

const SOURCE = `import { useState } from 'react'
/**
 * Zählt 😀.
 * @bridged
 */
export function useZähler() {
  const [größe, 設定] = useState(0)
  return { größe, 設定, istÜber: (n) => größe > n }
}
`
const BOM = '\ufeff'
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf16be = (text) => utf16le(text).swap16()

function utf32le(text) {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer)
}

test('names outside ASCII come out as they were written', () => {
  const [hook] = JSON.parse(explain({ 'größe 1.ts': SOURCE }, '--json').stdout)
  expect(hook).toMatchObject({ file: 'größe 1.ts', hook: 'useZähler', line: 6 })
  expect(Object.keys(hook.keys)).toEqual(['größe', '設定', 'istÜber'])
  expect(hook.keys.istÜber.captures).toEqual(['größe'])
})

test.each([
  ['a BOM', BOM + SOURCE],
  ['CRLF', SOURCE.replaceAll('\n', '\r\n')],
  ['CR', SOURCE.replaceAll('\n', '\r')],
  ['UTF-16 LE with a BOM and CRLF', utf16le(BOM + SOURCE.replaceAll('\n', '\r\n'))],
  ['UTF-16 BE with a BOM', utf16be(BOM + SOURCE)],
  ['UTF-16 LE without a BOM', utf16le(SOURCE)],
  ['UTF-16 BE without a BOM', utf16be(SOURCE)],
])('%s gives the clean report and the clean code', (_, content) => {
  const clean = explain({ 'a.ts': SOURCE }, '--code')
  expect(clean.exitCode).toBe(0)
  expect(explain({ 'a.ts': content }, '--code')).toEqual(clean)
})

test.each([
  [
    'a code page',
    Buffer.from(SOURCE, 'latin1'),
    'a.ts:3: [BRIDGED_ENCODING] This line is in an encoding other than UTF-8. Save the file as UTF-8.\n',
  ],
  [
    'UTF-32 LE',
    utf32le(BOM + SOURCE),
    'a.ts: [BRIDGED_ENCODING] This file is in UTF-32. Save the file as UTF-8.\n',
  ],
  [
    'UTF-32 BE',
    utf32le(SOURCE).swap32(),
    'a.ts: [BRIDGED_ENCODING] This file is in UTF-32. Save the file as UTF-8.\n',
  ],
])('%s gives a message that names the cause', (_, content, stderr) => {
  expect(explain({ 'a.ts': content })).toEqual({ exitCode: 1, stdout: '', stderr })
})

test('a file without the tag is never parsed, whatever is in it', () => {
  const files = {
    'broken.ts': 'const = ) // the @bridged tag is only mentioned',
    'empty.ts': '',
    'latin.ts': Buffer.from('// café', 'latin1'),
    'large.js': '('.repeat(6_000_000),
    'video.ts': Buffer.from([0x47, 0x40, 0, 0xff, 0xfe]),
  }
  expect(explain(files)).toEqual({
    exitCode: 0,
    stdout: 'No @bridged hook in 5 files.\n',
    stderr: '',
  })
})
