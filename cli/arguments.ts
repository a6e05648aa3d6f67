import { parseArgs } from 'node:util'

export const HELP = `Usage: bridged explain [paths…] [options]

Shows how each @bridged hook is split, and why. It writes no file.

Paths are files, folders or quoted globs; the default is the current folder.
node_modules and hidden folders are skipped unless you name them.

Options:
  --json                   Print an array of { file, hook, line, keys }
  --code                   Also print each file's compiled code
  --in-place MODULE:HOOK   A hook whose result mutates in place, as in the
                           build's inPlaceHooks option. Can be repeated.
  -h, --help               Print this help
  -v, --version            Print the version

Kinds:
  method     Its readers never re-render
  tracked    Its readers re-render when it changes, or what it closes over
  volatile   Its readers re-render with every render of the provider

Examples:
  bridged explain src/cart.ts
  bridged explain 'src/**/use-*.ts' --json
  bridged explain src --in-place my-grid:useGrid
`

const OPTIONS = {
  json: { type: 'boolean' },
  code: { type: 'boolean' },
  'in-place': { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export interface Explain {
  name: 'explain'
  paths: string[]
  json: boolean
  code: boolean
  inPlaceHooks: Record<string, string[]>
}

export type Command = Explain | { name: 'help' | 'version' }

export class UsageError extends Error {}

export function readArguments(args: string[]): Command {
  // Not strict, because Node's own messages run over several lines and speak of its API.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  })
  const options = tokens.filter((token) => token.kind === 'option')
  for (const { name, rawName, value } of options) {
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`There is no option ${rawName}.`)
    if (name !== 'in-place' && value !== undefined) {
      throw new UsageError(`${rawName} takes no value.`)
    }
  }

  const [name, ...paths] = positionals
  if (values.help || name === 'help' || args.length === 0) return { name: 'help' }
  if (values.version) return { name: 'version' }
  if (name !== 'explain') {
    const fault = name === undefined ? 'The command is missing' : `There is no command \`${name}\``
    throw new UsageError(`${fault}. Write \`bridged explain [paths…]\`.`)
  }
  if (values.json && values.code) {
    throw new UsageError('--json has no place for the output of --code. Use one of them.')
  }
  // An unset shell variable must not stand for the current folder.
  if (paths.includes('')) throw new UsageError('One of the paths is empty.')

  return {
    name,
    paths: paths.length > 0 ? paths : ['.'],
    json: !!values.json,
    code: !!values.code,
    inPlaceHooks: readInPlaceHooks(
      options.filter(({ name }) => name === 'in-place').map(({ value }) => value ?? ''),
    ),
  }
}

// The module may hold a colon of its own: `npm:my-grid:useGrid,useRows`.
const MODULE_AND_HOOKS = /^(.+):([\p{ID_Continue}$]+(?:,[\p{ID_Continue}$]+)*)$/u

function readInPlaceHooks(entries: string[]): Record<string, string[]> {
  const hooks = new Map<string, string[]>()
  for (const entry of entries) {
    const [, module, names] = MODULE_AND_HOOKS.exec(entry) ?? []
    if (!module || !names) {
      const given = entry && `, not \`${entry}\``
      throw new UsageError(`--in-place takes MODULE:HOOK, such as \`my-grid:useGrid\`${given}.`)
    }
    hooks.set(module, [...(hooks.get(module) ?? []), ...names.split(',')])
  }
  return Object.fromEntries(hooks)
}
