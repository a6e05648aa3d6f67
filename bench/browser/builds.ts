/** Times several builds of one page in turn, each in a process of its own. */
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { PluginItem } from '@babel/core'
import { bundle, compile } from '../bundle'
import type { Page } from '../pages/page'
import { ROOT } from '../paths'
import { type Samples, inTurn, record, rounds } from '../suite'
import { withPages } from './stage'

declare const page: Page

export interface Build {
  /** A file in bench/pages. */
  page: string
  plugins: PluginItem[]
  react: 18 | 19
  /** Takes the place of that file's text. */
  edit?: (source: string) => string
}

const REACT_18 = join(ROOT, 'testing/toolchains/react-18')
const WARM_UP_ROUNDS = 8

function aliasesFor(react: Build['react']): Record<string, string> {
  if (react === 19) return {}
  if (!existsSync(join(REACT_18, 'node_modules'))) execFileSync('npm', ['ci'], { cwd: REACT_18 })
  const names = ['react', 'react-dom', 'scheduler']
  return Object.fromEntries(names.map((name) => [name, join(REACT_18, 'node_modules', name)]))
}

async function bundlePage({ page, plugins, react, edit }: Build): Promise<string> {
  const { outputFiles } = await bundle({
    entryPoints: [`bench/pages/${page}.tsx`],
    format: 'iife',
    alias: aliasesFor(react),
    plugins: [compile(new RegExp(`pages.${page}\\.tsx$`), plugins, edit)],
  })
  return outputFiles[0]!.text
}

/** Gives `samples[build][action]` in microseconds, and `samples[build][action + ' renders']`. */
export async function compareBuilds(
  builds: Record<string, Build>,
  actions: string[],
  { total, steps }: { total: number; steps: number },
): Promise<{ samples: Samples; tools: string[] }> {
  const names = Object.keys(builds)
  const scripts = new Map<string, string>()
  for (const [index, name] of names.entries())
    scripts.set(`${index}`, await bundlePage(builds[name]!))

  return withPages(scripts, async (context, origin, browser) => {
    const samples: Samples = {}
    const tabs = []
    for (const [index, name] of names.entries()) {
      const tab = await context.newPage()
      await tab.goto(`${origin}/${index}`)
      tabs.push({ name, tab })
    }
    for (const action of actions) {
      for (const round of rounds(action, WARM_UP_ROUNDS + total)) {
        const pages = new Set<string>()
        for (const { name, tab } of inTurn(tabs, round)) {
          const timing = await tab.evaluate(({ action, steps }) => page.run(action, steps), {
            action,
            steps,
          })
          pages.add(timing.html)
          if (round < WARM_UP_ROUNDS) continue
          record(samples, name, action, timing.time)
          record(samples, name, `${action} renders`, timing.renders)
        }
        if (pages.size > 1) throw new Error(`After "${action}", the builds show different pages.`)
      }
    }
    return { samples, tools: [browser] }
  })
}

/** For each round, the time of one build over that of another. */
export function ratioOf(samples: Samples, build: string, base: string, action: string): number[] {
  return (samples[build]?.[action] ?? []).map(
    (time, round) => time / samples[base]![action]![round]!,
  )
}
