import { createRequire } from 'node:module'
import { checkOptions, type Options } from '../babel-plugin/options'
import { mayHaveComments } from '../babel-plugin/source-file'
import type * as Analyser from './findings'

// Spelled out, so that these types suit ESLint 9 and 10, and need neither in a project without it.
interface RuleContext {
  filename: string
  sourceCode: { text: string }
  settings: Record<string, unknown>
  report(problem: Problem): void
}

interface Problem {
  message: string
  loc: Analyser.Finding['loc']
  suggest?: { desc: string; fix(): { range: [number, number]; text: string } }[]
}

interface Rule {
  meta: {
    type: 'problem' | 'suggestion'
    docs: { description: string }
    hasSuggestions: boolean
    schema: []
  }
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each major has its own context
  create(context: any): { Program?(): void }
}

interface Plugin {
  meta: { name: string; namespace: string; version: string }
  rules: { compiles: Rule; hints: Rule }
  configs: {
    recommended: {
      name: string
      plugins: Record<string, Omit<Plugin, 'configs'>>
      rules: Record<string, 'error' | 'warn'>
    }
  }
}

const NAME = 'bridged-hooks'

const load = createRequire(import.meta.url)

/** Both rules share one analysis of a file. */
const analysed = new WeakMap<RuleContext['sourceCode'], { options: Options } & Analyser.Findings>()

const NO_OPTIONS = {}

function findingsIn({ sourceCode, filename, settings }: RuleContext): Analyser.Findings {
  const options = (settings[NAME] ?? NO_OPTIONS) as Options
  if (analysed.get(sourceCode)?.options !== options) {
    checkOptions(options)
    const { findingsOf }: typeof Analyser = load('#findings')
    analysed.set(sourceCode, { options, ...findingsOf(sourceCode.text, filename, options) })
  }
  return analysed.get(sourceCode)!
}

function toProblem({ message, loc, edit }: Analyser.Finding): Problem {
  if (!edit) return { message, loc }
  const { description, start, end, text } = edit
  return {
    message,
    loc,
    suggest: [{ desc: description, fix: () => ({ range: [start, end], text }) }],
  }
}

function reporting(kind: keyof Analyser.Findings, description: string): Rule {
  const isHint = kind === 'hints'
  return {
    meta: {
      type: isHint ? 'suggestion' : 'problem',
      docs: { description },
      hasSuggestions: isHint,
      schema: [],
    },
    create(context: RuleContext) {
      if (!mayHaveComments(context.sourceCode.text)) return {}
      return {
        Program() {
          for (const finding of findingsIn(context)[kind]) context.report(toProblem(finding))
        },
      }
    },
  }
}

/**
 * Shows the compiler's errors and hints in the editor.
 *
 * @example
 * // eslint.config.js
 * export default [bridged.configs.recommended]
 */
const plugin: Plugin = {
  meta: { name: `${NAME}/eslint`, namespace: NAME, version: load(`${NAME}/package.json`).version },
  rules: {
    compiles: reporting('errors', 'Report what would stop a @bridged tag from compiling'),
    hints: reporting(
      'hints',
      'Report stale dependency lists and volatile keys under a @bridged tag',
    ),
  },
  configs: {
    recommended: {
      name: `${NAME}/recommended`,
      plugins: {},
      rules: { [`${NAME}/compiles`]: 'error', [`${NAME}/hints`]: 'warn' },
    },
  },
}
// The very same object, or ESLint would refuse a config that also names the plugin itself.
plugin.configs.recommended.plugins[NAME] = plugin

export default plugin
