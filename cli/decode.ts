/** Turns a file's bytes into the text that its author sees, or says why it cannot. */
import { isUtf8 } from 'node:buffer'
import { mayHaveTag } from '../babel-plugin/source-file'

const TAG = '@bridged'

/** The tag as an encoding with this many bytes to a character has it, in either byte order. */
const spaced = (bytes: number): string => [...TAG].join('\0'.repeat(bytes - 1))

/**
 * The text of a file that may have a tag, with no BOM and with `\n` for line ends.
 * Any other file gives nothing, whatever its encoding.
 */
export function decodeIfTagged(bytes: Buffer): string | undefined {
  const encoding = encodingOf(bytes)
  if (!encoding) return
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n')
  if (!mayHaveTag(text)) return

  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    // Which code page it is cannot be told from the bytes, and a guess would misspell names.
    const lines = bytes.toString('latin1').split(/\r\n?|\n/)
    const line = 1 + lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')))
    const message = 'This line is in an encoding other than UTF-8. Save the file as UTF-8.'
    throw Object.assign(new Error(message), { loc: { line } })
  }
  return text
}

/** The tag gives the encoding away, with or without a BOM. */
function encodingOf(bytes: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  if (bytes.includes(TAG)) return 'utf-8'
  const offset = bytes.indexOf(spaced(2))
  if (offset >= 0) return offset % 2 === 0 ? 'utf-16le' : 'utf-16be'
  if (bytes.includes(spaced(4))) throw new Error('This file is in UTF-32. Save it as UTF-8.')
}
