// Hosts read every file as UTF-8. For one that is not, these name the cause instead of a symptom.

/** How the tag looks in UTF-16 that was read as UTF-8. */
export const TAG_IN_UTF_16 = [...'@bridged'].join('\0')

export function refuseUtf16(code: string, filename: string): void {
  if (!code.includes(TAG_IN_UTF_16)) return
  throw new SyntaxError(`${filename}: this file is saved as UTF-16. Save it as UTF-8.`)
}

/** Adds the cause to a syntax error at U+FFFD, which stands for bytes that are not UTF-8. */
export function explainingBadBytes<Result>(code: string, parse: () => Result): Result {
  try {
    return parse()
  } catch (error) {
    if (error instanceof SyntaxError && 'pos' in error && code[Number(error.pos)] === '\uFFFD') {
      error.message += '\n\nThis character is in another encoding. Save the file as UTF-8.'
    }
    throw error
  }
}
