/** Puts whatever went wrong with a path on one line, in the form that editors link: `a.ts:3:5: …`. */
import { CliError } from '../errors'
import { printable } from './terminal'

interface Failure extends NodeJS.ErrnoException {
  loc?: { line: number; column?: number }
}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: 'No permission to read this.',
  EPERM: 'No permission to read this.',
  ELOOP: 'This symbolic link leads back to itself.',
}

export interface Problem {
  file: string
  line?: number
  /** From 1. */
  column?: number
  code?: string
  message: string
}

export function toProblem(file: string, absolutePath: string, error: unknown): Problem {
  const { message, code, loc } = withCode(error as Failure)
  const column = loc?.column === undefined ? undefined : loc.column + 1
  return { file, line: loc?.line, column, code, message: causeIn(message, absolutePath) }
}

export function formatProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, column].filter(Boolean).join(':')
  return `${printable(`${place}: ${message}`)}\n`
}

function withCode(error: Failure): Failure {
  const { code = '', syscall, message } = error
  if (!syscall) return error
  return code === 'ENOENT' || code === 'ENOTDIR'
    ? new CliError('NO_FILE', 'No such file or folder.')
    : new CliError('UNREADABLE', SYSTEM_ERRORS[code] ?? message)
}

/** Babel writes `/path/a.ts: Unexpected token (3:4)`, and a code frame below it. */
function causeIn(message: string, absolutePath: string): string {
  const [firstLine = ''] = message.replaceAll(`${absolutePath}: `, '').split('\n')
  return firstLine.replace(/ \(\d+:\d+\):?$/, '')
}
