import { readFile } from 'node:fs/promises'
import { basename, extname, resolve } from 'node:path'
import { hostError } from '../babel-plugin/errors'
import { checkOptions, type Options } from '../babel-plugin/options'
import { type Language, mayHaveComments, SOURCE_EXTENSIONS } from '../babel-plugin/source-file'
import { compile, withInlineMap } from './compile'

// Spelled out, so that these types need no particular esbuild, and none in a project without it.
interface EsbuildPlugin {
  name: string
  setup(build: Build): void
}

interface Build {
  initialOptions: {
    absWorkingDir?: string
    loader?: Record<string, string>
    metafile?: boolean
    plugins?: { name: string }[]
    stdin?: {
      contents: string | Uint8Array
      loader?: string
      resolveDir?: string
      sourcefile?: string
    }
  }
  onLoad(
    files: { filter: RegExp; namespace: string },
    load: (file: { path: string; with?: { type?: string } }) => Promise<Loaded | undefined>,
  ): void
  onStart(check: () => { errors: Message[] }): void
  onEnd(
    check: (result: { metafile?: { inputs: object } }) => Promise<{ warnings: Message[] }>,
  ): void
}

type Loaded = { contents: string; loader: 'default' } | { errors: Message[] }

interface Message {
  text: string
  detail?: unknown
  location?: { file: string; line: number; column: number; lineText: string }
}

const NAME = 'bridged-hooks'

// esbuild hands the pattern to Go, and knows extensions in lower case only.
const SCRIPT = new RegExp(`\\.(${SOURCE_EXTENSIONS.join('|')})$`)

/** By esbuild's loader. Any other, such as `text`, does not take the file for code. */
const LANGUAGES: Record<string, Language> = { js: 'js', jsx: 'js', ts: 'ts', tsx: 'tsx' }

/**
 * Compiles `@bridged` hooks and contexts in esbuild and tsup. Put it first in the list.
 *
 * @example
 * await esbuild.build({ entryPoints: ['src/index.ts'], bundle: true, plugins: [bridged()] })
 */
export default function bridged(options: Options = {}): EsbuildPlugin {
  checkOptions(options)

  return {
    name: NAME,
    setup(build) {
      compileStdin(build, options)
      const seen = new Set<string>()
      build.onLoad({ filter: SCRIPT, namespace: 'file' }, async (file) => {
        seen.add(file.path)
        const loader = build.initialOptions.loader?.[extname(file.path)]
        const language = loader ? LANGUAGES[loader] : undefined
        if (file.with?.type || (loader && !language)) return
        return load(file.path, language, options)
      })
      if (build.initialOptions.plugins?.[0]?.name !== NAME) warnOfSkippedFiles(build, seen)
    },
  }
}

async function load(
  filename: string,
  language: Language | undefined,
  options: Options,
): Promise<Loaded | undefined> {
  return compileSource(await readIfOnDisk(filename), filename, language, options)
}

/** esbuild hands `stdin` to no plugin, and reads its options only after `setup`. */
function compileStdin(build: Build, options: Options): void {
  const { stdin, absWorkingDir = '' } = build.initialOptions
  const language = LANGUAGES[stdin?.loader ?? 'js']
  if (!stdin || !language) return
  const filename = resolve(absWorkingDir, stdin.resolveDir ?? '', stdin.sourcefile ?? '<stdin>')
  const loaded = compileSource(Buffer.from(stdin.contents).toString(), filename, language, options)
  if (!loaded) return
  if ('errors' in loaded) build.onStart(() => loaded)
  else build.initialOptions.stdin = { ...stdin, contents: loaded.contents }
}

function compileSource(
  code: string,
  filename: string,
  language: Language | undefined,
  options: Options,
): Loaded | undefined {
  try {
    const source = { code, filename, language, inputMap: true, mapName: basename(filename) }
    const compiled = compile(source, options, false)
    return compiled ? { contents: withInlineMap(compiled), loader: 'default' } : undefined
  } catch (error) {
    if (!String((error as { code?: unknown }).code).startsWith('BRIDGED_')) throw error
    return { errors: [toMessage(error as Error, filename, code)] }
  }
}

/** Another plugin may have made the path up, or it may lead into one of Yarn's archives. */
const readIfOnDisk = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '')

/** esbuild prints the file's name and a code frame itself, and counts columns in bytes. */
function toMessage(
  error: Error & { loc?: { line: number; column: number } },
  file: string,
  code: string,
): Message {
  const text = error.message.split('\n')[0]!
  if (!error.loc) return { text, detail: error }
  const { line } = error.loc
  const lineText = code.replace(/^\uFEFF/, '').split(/\r\n|[\n\r\u2028\u2029]/)[line - 1]!
  const column = Buffer.byteLength(lineText.slice(0, error.loc.column))
  return {
    text: text.replace(`${file}: `, ''),
    detail: error,
    location: { file, line, column, lineText },
  }
}

/** Only one plugin can load a file, so an earlier one can take an annotated file from us. */
function warnOfSkippedFiles(build: Build, seen: Set<string>): void {
  build.initialOptions.metafile = true
  build.onEnd(async ({ metafile }) => {
    const warnings: Message[] = []
    for (const input of Object.keys(metafile?.inputs ?? {})) {
      const path = resolve(build.initialOptions.absWorkingDir ?? '', input)
      if (SCRIPT.test(path) && !seen.has(path) && mayHaveComments(await readIfOnDisk(path))) {
        warnings.push({ text: hostError('SKIPPED_FILE', input).message })
      }
    }
    return { warnings }
  })
}
