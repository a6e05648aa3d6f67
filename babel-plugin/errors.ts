/** Every error that compiling can give. It loads no Babel, so the adapters can use it too. */

export const MAX_FILE_BYTES = 5 * 1024 * 1024

/** Errors at a place in a file. Each takes the name of what was found there. */
const SOURCE_ERRORS = {
  NOT_A_HOOK: (name: string) =>
    `@bridged is on \`${name}\`, which is not named like a hook. ` +
    'Give it a name such as `useThing`, or remove the tag.',
  NOT_A_FUNCTION: (what: string) =>
    `@bridged is on ${what}, so there is no hook body to analyse. ` +
    'Put it on the function itself, or write one: `function useThing() { return useOther() }`.',
  CLASS: (name: string) =>
    `@bridged is on ${name}, and a class cannot call hooks. Put it on a hook at module level.`,
  ASYNC: (name: string) =>
    `\`${name}\` is async, and a hook must return its result during the render. ` +
    'Remove `async`, and await inside an effect or a returned function.',
  GENERATOR: (name: string) =>
    `\`${name}\` is a generator, and a hook must run to its end during the render. Remove the \`*\`.`,
  NESTED: (what: string) =>
    `@bridged is on ${what} that is not at module level, and a bridge is made once per module. ` +
    'Move the hook to the top level of the file.',
  NO_RESULT: (name: string) =>
    `\`${name}\` returns nothing, so there is nothing to share. Return a value, or remove the tag.`,
  DANGLING_TAG: () =>
    '@bridged has no declaration after it. Put it directly above a hook, or remove it.',
  MISPLACED_MARK: (mark: string) =>
    `@${mark} would have no effect here. Put it before a returned property or a declaration ` +
    'in the body of a @bridged hook.',
  TRAILING_MARK: (mark: string) =>
    `@${mark} is at the end of a line, where it would apply to the next one. ` +
    'Put it before the property or declaration that it is meant for.',
  CONFLICTING_MARKS: () =>
    '@method and @volatile are on the same value, and it can only be one of them. Remove one.',
  METHOD_NOT_A_FUNCTION: (what: string) =>
    `@method is on ${what}, whose readers would go stale. Mark single functions only.`,
}

const FILE_ERRORS = {
  FILE_TOO_LARGE:
    'this file has a @bridged tag and is over 5 MB, which is the limit. ' +
    'Move the hook into a file of its own.',
  TOO_DEEP:
    'this file has a @bridged tag and is nested too deeply to parse. ' +
    'Move the hook into a file of its own, or flatten the deepest expression.',
}

const OPTION_ERRORS = {
  UNKNOWN_OPTION: (name: string, known: string) =>
    `bridged-hooks has no option \`${name}\`. Remove it, or use one of ${known}.`,
  INVALID_OPTION: (name: string, expected: string) =>
    `The bridged-hooks option \`${name}\` has the wrong type. Give ${expected}.`,
}

export type SourceErrorCode = keyof typeof SOURCE_ERRORS

export const ERROR_CODES = [SOURCE_ERRORS, FILE_ERRORS, OPTION_ERRORS]
  .flatMap(Object.keys)
  .map((code) => `BRIDGED_${code}`)

/** A node or a comment. */
export interface Place {
  loc?: { start: { line: number; column: number } } | null
}

/** A fault at a place in the user's file. `analyseFile` adds the code frame. */
export class SourceError extends SyntaxError {
  readonly code: string
  readonly loc: { line: number; column: number } | undefined

  constructor(code: SourceErrorCode, place: Place, name = '') {
    super(`[BRIDGED_${code}] ${SOURCE_ERRORS[code](name)}`)
    this.code = `BRIDGED_${code}`
    const start = place.loc?.start
    this.loc = start && { line: start.line, column: start.column }
  }
}

export function fileError(code: keyof typeof FILE_ERRORS, filename: string): Error {
  return coded(code, `${filename}: ${FILE_ERRORS[code]}`)
}

export function optionError(code: keyof typeof OPTION_ERRORS, name: string, advice: string): Error {
  return coded(code, OPTION_ERRORS[code](name, advice))
}

function coded(code: string, message: string): Error {
  return Object.assign(new Error(`[BRIDGED_${code}] ${message}`), { code: `BRIDGED_${code}` })
}
