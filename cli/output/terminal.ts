/** What a terminal can be given: colour, a width, and no control characters but our own. */

type Paint = (text: string) => string

const CODES = {
  bold: [1, 22],
  dim: [2, 22],
  green: [32, 39],
  yellow: [33, 39],
  magenta: [35, 39],
  cyan: [36, 39],
}

export type Colour = keyof typeof CODES

export type Style = Record<Colour, Paint> & {
  /** Infinite in a pipe or a file, where one line for each thing suits `grep`. */
  columns: number
}

export function styleFor(
  stream: { isTTY?: boolean; columns?: number },
  env: NodeJS.ProcessEnv,
): Style {
  const hasColour = stream.isTTY && !env.NO_COLOR && env.TERM !== 'dumb'
  const paints = Object.entries(CODES).map(([name, [on, off]]): [string, Paint] => [
    name,
    (text) => (hasColour ? `\x1b[${on}m${text}\x1b[${off}m` : text),
  ])
  return {
    ...(Object.fromEntries(paints) as Record<Colour, Paint>),
    columns: (stream.isTTY && stream.columns) || Infinity,
  }
}

// What a terminal would obey: controls, line separators, and the marks that reorder text.
const CONTROL = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu

const escape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** A user's text as one harmless line. The escapes are valid in JavaScript and JSON strings. */
export const printable = (text: string): string => text.replace(CONTROL, escape)

/** The same for text whose line ends and tabs are its layout. */
export const printableBlock = (text: string): string => text.replace(/[^\n\t]+/g, printable)

/** Breaks a line at its spaces. A word that is longer than the width stays whole. */
export function wrap(text: string, width: number): string[] {
  const [first = '', ...words] = text.split(' ')
  const lines = [first]
  for (const word of words) {
    if (lines.at(-1)!.length + 1 + word.length > width) lines.push(word)
    else lines[lines.length - 1] += ` ${word}`
  }
  return lines
}
