/** Every error that compiling can give. It loads no Babel, so the adapters can use it too. */

export const MAX_FILE_BYTES = 5 * 1024 * 1024

/** Errors at a place in a file. Each takes the name of what was found there. */
const SOURCE_ERRORS = {
  NOT_A_HOOK: (name: string) =>
    `@bridged is on \`${name}\`, which is not named like a hook or a component. ` +
    'Give it a name such as `useThing` or `Thing`. For a context, put the tag on its `createContext` line.',
  NOT_A_FUNCTION: (what: string) =>
    `@bridged is on ${what}, so there is no hook body to analyse. ` +
    'Put it on the function itself, or write one: `function useThing() { return useOther() }`. ' +
    'For a context, put it on the `createContext` line.',
  NOT_A_CONTEXT: (maker: string) =>
    `@bridged is on the result of \`${maker}\`, which is not React's \`createContext\`. ` +
    "Import `createContext` from 'react' and call it here, or put the tag where it is called.",
  UNNAMED_CONTEXT: () =>
    '@bridged is on a context that has no name, so this file cannot provide or read it. ' +
    'Give it one: `const ThingContext = createContext(null)`.',
  UNUSED_CONTEXT: (name: string) =>
    `@bridged would have no effect, because this file neither provides nor reads \`${name}\`. ` +
    `Move the tag to the import of \`${name}\` in each file that does.`,
  AMBIGUOUS_IMPORT: () =>
    '@bridged is on an import of several names, and it is not clear which is a context. ' +
    'Put it before that name: `import { /* @bridged */ Theme, other }`.',
  CLASS: (name: string) =>
    `@bridged is on ${name}, and a class cannot call hooks. Put it on a hook at module level, or on a \`createContext\` line.`,
  CLASS_COMPONENT: () =>
    '@bridged is on a class component, and keeping its elements takes a hook, which a class ' +
    'cannot call. Make it a function component, or tag one above or below it.',
  ASYNC_COMPONENT: (name: string) =>
    `@bridged is on \`${name}\`, which is async or a generator. Such a component cannot call the ` +
    'hook that keeps its elements, and on a server it never re-renders. Tag a client component.',
  ASYNC: (name: string) =>
    `\`${name}\` is async, and a hook must return its result during the render. ` +
    'Remove `async`, and await inside an effect or a returned function.',
  GENERATOR: (name: string) =>
    `\`${name}\` is a generator, and a hook must run to its end during the render. Remove the \`*\`.`,
  NESTED: (what: string) =>
    `@bridged is on ${what} that is not at module level, and a bridge is made once per module. ` +
    'Move the hook or component to the top level of the file.',
  NO_RESULT: (name: string) =>
    `\`${name}\` returns nothing, so there is nothing to share. Return a value, or remove the tag.`,
  DANGLING_TAG: () =>
    '@bridged has no declaration after it. Put it directly above a hook or a context, or remove it.',
  MISPLACED_TAG: () =>
    '@bridged is on a prop, where it works only before the `value` of a provider whose context ' +
    'is tagged in this file. Tag the context too, or remove it.',
  MISPLACED_MARK: (mark: string) =>
    `@${mark} would have no effect here. Put it before a returned property or a declaration ` +
    'in the body of a @bridged hook, or of a function component that provides a @bridged context, ' +
    'or before a prop of an element that a @bridged component makes in its own render.' +
    (mark === 'volatile' ? ' For a reader, put it before its function component or hook.' : ''),
  VOLATILE_CLASS: () =>
    '@volatile is on a class component, and works on functions only. A class reads a context as ' +
    'it always did. If it must render with its parent, mark that parent, or wrap it in a ' +
    'function component: `/* @volatile */ const Clock = (props) => <ClockClass {...props} />`.',
  VOLATILE_ASYNC: (name: string) =>
    `@volatile is on \`${name}\`, which is async or a generator, and so does not run in one ` +
    'render. A server component needs no mark: remove it, or put it on the client component.',
  TRAILING_MARK: (mark: string) =>
    `@${mark} is at the end of a line, where it would apply to the next one. ` +
    'Put it before the property or declaration that it is meant for.',
  CONFLICTING_MARKS: () =>
    '@method and @volatile are on the same value, and it can only be one of them. Remove one.',
  METHOD_NOT_A_FUNCTION: (what: string) =>
    `@method is on ${what}, whose readers would go stale. Mark single functions only.`,
}

/** No error, since a file without a tag may use the word for something else. */
export const IGNORED_MARK =
  '@volatile has no effect here. Put it before a function component or a hook, ' +
  'or before a key in a file that has a @bridged tag.'

const FILE_ERRORS = {
  FILE_TOO_LARGE:
    'this file has a @bridged tag and is over 5 MB, which is the limit. ' +
    'Move the hook or context into a file of its own.',
  TOO_DEEP:
    'this file has a @bridged tag and is nested too deeply to parse. ' +
    'Move the hook or context into a file of its own, or flatten the deepest expression.',
}

const OPTION_ERRORS = {
  UNKNOWN_OPTION: (name: string, known: string) =>
    `bridged-hooks has no option \`${name}\`. Remove it, or use one of ${known}.`,
  INVALID_OPTION: (name: string, expected: string) =>
    `The bridged-hooks option \`${name}\` has the wrong type. Give ${expected}.`,
}

/** Errors of the adapters, which read files and configs themselves. */
const HOST_ERRORS = {
  ENCODING: (place: string, encoding: string) =>
    `${place}: this file is saved ${encoding}, and hosts read every file as UTF-8. Save it as UTF-8.`,
  SYNTAX: (babelMessage: string) => babelMessage,
  NO_TRANSFORMER: () =>
    'withBridged found neither next/jest nor @swc/jest in the `transform` of this Jest config. ' +
    "Add one, or with babel-jest put 'bridged-hooks/babel' in your Babel config instead.",
  TRANSFORMER_NOT_FOUND: (path: string, folder: string) =>
    `bridged-hooks/jest hands its output to "${path}", which was not found from ${folder}. ` +
    'Install it, or give its full path as the `transformer` option.',
  SKIPPED_FILE: (file: string) =>
    `${file} has a @bridged or @volatile comment, but an earlier esbuild plugin loaded it, so it was not compiled. ` +
    'Put bridged() first in the list.',
  COMMENTS_REMOVED: (file: string) =>
    `${file} has a @bridged or @volatile comment, but an earlier plugin removed it, so the file was not compiled. ` +
    'With @rollup/plugin-typescript, write typescript({ removeComments: false }). Otherwise put bridged() first in the list.',
}

export type SourceErrorCode = keyof typeof SOURCE_ERRORS

export const ERROR_CODES = [SOURCE_ERRORS, FILE_ERRORS, OPTION_ERRORS, HOST_ERRORS]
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

export function hostError<Code extends keyof typeof HOST_ERRORS>(
  code: Code,
  ...details: Parameters<(typeof HOST_ERRORS)[Code]>
): Error {
  const describe: (...details: string[]) => string = HOST_ERRORS[code]
  return coded(code, describe(...details))
}

function coded(code: string, message: string): Error {
  return Object.assign(new Error(`[BRIDGED_${code}] ${message}`), { code: `BRIDGED_${code}` })
}
