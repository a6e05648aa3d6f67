import { optionError } from './errors'

/**
 * The options of the Babel plugin and of every adapter.
 *
 * @example
 * plugins: [['bridged-hooks/babel', { inPlaceHooks: { 'my-grid': ['useGrid'] } }]]
 */
export interface Options {
  /** The module from which compiled code imports the runtime. Default: this package. */
  importSource?: string
  /** More hooks whose results mutate in place, by the module that exports them. */
  inPlaceHooks?: Record<string, string[]>
  /** Whether to emit support for Fast Refresh. Default: in development. */
  refresh?: boolean
}

const isName = (value: unknown): boolean => typeof value === 'string' && value !== ''

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const EXPECTED: Record<keyof Options, [description: string, test: (value: unknown) => boolean]> = {
  importSource: ["a module name, such as 'bridged-hooks'", isName],
  inPlaceHooks: [
    "lists of hook names by module, such as { 'my-grid': ['useGrid'] }",
    (value) =>
      isObject(value) &&
      Object.values(value).every((names) => Array.isArray(names) && names.every(isName)),
  ],
  refresh: ['true or false', (value) => typeof value === 'boolean'],
}

export function checkOptions(options: unknown = {}): void {
  if (!isObject(options)) throw optionError('INVALID_OPTION', 'options', 'an object')
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(EXPECTED, name)) {
      throw optionError('UNKNOWN_OPTION', name, Object.keys(EXPECTED).join(', '))
    }
    const [description, test] = EXPECTED[name as keyof Options]
    if (value !== undefined && !test(value)) throw optionError('INVALID_OPTION', name, description)
  }
}
