/** Turns a file's bytes into the text that its author sees, and puts new text between its bytes. */
import { CliError } from '../errors'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

/** ASCII text, to stand before the character at `offset` of the decoded text. */
export interface Insertion {
  offset: number
  text: string
}

/** The text has no BOM. As in a build, bytes of a legacy code page become U+FFFD. */
export const decode = (bytes: Buffer): string => new TextDecoder(encodingOf(bytes)).decode(bytes)

/** Source starts with ASCII, so the zero bytes give the encoding away where no BOM does. */
function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4)
  if (/^(fffe0000|0000feff|..000000|000000..)$/.test(start)) {
    throw new CliError('ENCODING', 'This file is in UTF-32')
  }
  if (/^(fffe|..00..00)/.test(start)) return 'utf-16le'
  return /^(feff|00..00..)/.test(start) ? 'utf-16be' : 'utf-8'
}

const inOrder = (insertions: Insertion[]): Insertion[] =>
  insertions.toSorted((a, b) => a.offset - b.offset)

export function insertIntoText(text: string, insertions: Insertion[]): string {
  return inOrder(insertions).reduceRight(
    (edited, { offset, text }) => edited.slice(0, offset) + text + edited.slice(offset),
    text,
  )
}

/** Never encodes the file's own text again, so bytes that are not valid stay as they are. */
export function insertIntoBytes(bytes: Buffer, insertions: Insertion[]): Buffer {
  const encoding = encodingOf(bytes)
  const decoded = decode(bytes)
  const parts: Buffer[] = []
  let copied = 0
  for (const { offset, text } of inOrder(insertions)) {
    const rest = decoded.slice(offset)
    const end = encoding === 'utf-8' ? startInUtf8(bytes, rest) : bytes.length - 2 * rest.length
    const added = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le')
    parts.push(bytes.subarray(copied, end), encoding === 'utf-16be' ? added.swap16() : added)
    copied = end
  }
  return Buffer.concat([...parts, bytes.subarray(copied)])
}

/** Counts ASCII, which decodes one to one, where a U+FFFD may stand for one byte or for three. */
function startInUtf8(bytes: Buffer, rest: string): number {
  let ascii = rest.replace(/\P{ASCII}/gu, '').length
  let start = bytes.length
  while (ascii > 0) if (bytes[--start]! < 0x80) ascii--
  return start - Buffer.byteLength(/^\P{ASCII}*/u.exec(rest)![0])
}
