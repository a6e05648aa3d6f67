import { checkOptions, type Options } from '../babel-plugin/options'
import { languageOf } from '../babel-plugin/source-file'
import { compile } from './compile'
import { THROUGH_GLOBALS } from './fast-refresh'
import type { SourceMap } from './job'

/** The part of the loader API that webpack, Rspack and Turbopack share. */
interface LoaderContext {
  resourcePath: string
  mode?: string
  getOptions(): Options
  callback(error: Error | null, code?: string, map?: SourceMap | string, meta?: unknown): void
}

/**
 * Compiles `@bridged` tags for webpack and Rspack, ahead of the loader that compiles the rest.
 *
 * @example
 * rules: [{ test: /\.[cm]?[jt]sx?$/, enforce: 'pre', loader: 'bridged-hooks/loader' }]
 */
export default function bridgedLoader(
  this: LoaderContext,
  code: string,
  map?: SourceMap | string,
  meta?: unknown,
): void {
  let compiled
  try {
    const options = this.getOptions()
    checkOptions(options)
    const inputMap = typeof map === 'string' ? JSON.parse(map) : (map ?? false)
    const source = {
      code,
      filename: this.resourcePath,
      inputMap,
      // SWC gives Fast Refresh only to syntaxes that allow JSX, so it would miss our host in a .ts.
      refreshRuntime: languageOf(this.resourcePath) === 'ts' ? THROUGH_GLOBALS : undefined,
    }
    compiled = compile(source, options, this.mode === 'development')
  } catch (error) {
    return this.callback(withoutOurStack(error as Error))
  }
  // `meta` can hold an earlier loader's syntax tree, which only describes the old code.
  if (compiled) this.callback(null, compiled.code, compiled.map)
  else this.callback(null, code, map, meta)
}

/** For a fault in the user's file, our stack would only push the code frame out of the overlay. */
function withoutOurStack(error: Error & { code?: unknown }): Error {
  const isUsersFault = String(error.code).startsWith('BRIDGED_')
  // webpack and Rspack go by the flag, and Turbopack prints whatever `stack` holds.
  return isUsersFault ? Object.assign(error, { hideStack: true, stack: error.message }) : error
}
