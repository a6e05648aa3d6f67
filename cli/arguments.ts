import { parseArgs } from 'node:util'
import { CliError } from './errors'

export const HELP = `Usage: bridged explain [paths…] [--json | --code]
       bridged adopt   [paths…] [--json | --verbose] [--write]
       bridged check   [paths…] [--json] [--strict]

  explain   Shows how each @bridged hook and context is split, and why.
  adopt     Shows the comments that would speed up an application: @bridged on
            the contexts and components that stand to gain, @method on functions
            that only handlers use, and @volatile on readers that must stay as
            they are.
  check     Exits 1 for a compile error, or for a @method that a reader uses
            other than in a handler. Warns of a missing @volatile.

Paths are files, folders or quoted globs; the default is the current folder.
node_modules and hidden folders are skipped unless you name them. Readers are
looked for in the whole project, whatever the paths.

Options:
  --write                  Add the comments. No other byte changes, and without
                           this no command writes a file.
  --verbose                Print every key, reader and reason
  --strict                 Exit 1 where a @volatile is missing
  --json                   Print the report as JSON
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
  bridged adopt --write
  bridged explain src/cart.ts
  bridged explain 'src/**/use-*.ts' --json
  bridged check src --in-place my-grid:useGrid
`

const COMMANDS = ['explain', 'adopt', 'check'] as const

const OPTIONS = {
  json: { type: 'boolean' },
  code: { type: 'boolean' },
  write: { type: 'boolean' },
  verbose: { type: 'boolean' },
  strict: { type: 'boolean' },
  'in-place': { type: 'string', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export type InPlaceHooks = Record<string, string[]>

export interface Options {
  paths: string[]
  json: boolean
  code: boolean
  write: boolean
  verbose: boolean
  strict: boolean
  inPlaceHooks: InPlaceHooks
}

export type Command = ({ name: (typeof COMMANDS)[number] } & Options) | { name: 'help' | 'version' }

const usage = (fault: string): CliError => new CliError('USAGE', fault)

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
    if (!Object.hasOwn(OPTIONS, name)) throw usage(`There is no option ${rawName}.`)
    if (name !== 'in-place' && value !== undefined) {
      throw usage(`${rawName} takes no value.`)
    }
  }

  const [name, ...paths] = positionals
  if (values.help || name === 'help' || args.length === 0) return { name: 'help' }
  if (values.version) return { name: 'version' }
  const command = COMMANDS.find((known) => known === name)
  if (!command) {
    const fault = name === undefined ? 'The command is missing' : `There is no command \`${name}\``
    throw usage(`${fault}. Write \`adopt\`, \`check\` or \`explain\`.`)
  }
  if (values.write && command !== 'adopt') throw usage('--write goes with `adopt` only.')
  if (values.verbose && command !== 'adopt') throw usage('--verbose goes with `adopt` only.')
  if (values.strict && command !== 'check') throw usage('--strict goes with `check` only.')
  if (values.code && command !== 'explain') throw usage('--code goes with `explain` only.')
  if (values.json && values.code) {
    throw usage('--json has no place for the output of --code. Use one of them.')
  }
  // An unset shell variable must not stand for the current folder.
  if (paths.includes('')) throw usage('One of the paths is empty.')

  return {
    name: command,
    paths: paths.length > 0 ? paths : ['.'],
    json: !!values.json,
    code: !!values.code,
    write: !!values.write,
    verbose: !!values.verbose,
    strict: !!values.strict,
    inPlaceHooks: readInPlaceHooks(
      options.filter(({ name }) => name === 'in-place').map(({ value }) => value ?? ''),
    ),
  }
}

// The module may hold a colon of its own: `npm:my-grid:useGrid,useRows`.
const MODULE_AND_HOOKS = /^(.+):([\p{ID_Continue}$]+(?:,[\p{ID_Continue}$]+)*)$/u

function readInPlaceHooks(entries: string[]): InPlaceHooks {
  const hooks = new Map<string, string[]>()
  for (const entry of entries) {
    const [, module, names] = MODULE_AND_HOOKS.exec(entry) ?? []
    if (!module || !names) {
      const given = entry && `, not \`${entry}\``
      throw usage(`--in-place takes MODULE:HOOK, such as \`my-grid:useGrid\`${given}.`)
    }
    hooks.set(module, [...(hooks.get(module) ?? []), ...names.split(',')])
  }
  return Object.fromEntries(hooks)
}
