/** Puts whatever went wrong with a path on one line, in the form that editors link: `a.ts:3:5: …`. */
import { printable } from './terminal'

interface Failure extends NodeJS.ErrnoException {
  loc?: { line: number; column?: number }
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'No such file or folder.',
  ENOTDIR: 'No such file or folder.',
  EACCES: 'No permission to read this.',
  EPERM: 'No permission to read this.',
  ELOOP: 'This symbolic link leads back to itself.',
}

export function formatProblem(path: string, absolutePath: string, error: unknown): string {
  const { message, code, loc } = error as Failure
  const column = loc?.column === undefined ? '' : `:${loc.column + 1}`
  const place = loc ? `${path}:${loc.line}${column}` : path
  const cause = SYSTEM_ERRORS[code ?? ''] ?? causeIn(message, absolutePath)
  const label = code === 'BABEL_PARSE_ERROR' ? 'Syntax error: ' : ''
  return `${printable(`${place}: ${label}${cause}`)}\n`
}

/** Babel writes `/path/a.ts: Unexpected token (3:4)`, and a code frame below it. */
function causeIn(message: string, absolutePath: string): string {
  const [firstLine = ''] = message.replaceAll(`${absolutePath}: `, '').split('\n')
  return firstLine.replace(/ \(\d+:\d+\):?$/, '')
}
