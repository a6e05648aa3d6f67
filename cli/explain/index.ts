/** `bridged explain`: how each hook and tagged context is split, and what its readers add to that. */
import { resolve } from 'node:path'
import { generate } from '@babel/generator'
import type { KeyReport } from '../../babel-plugin/analyse'
import { analyseComponents } from '../../babel-plugin/analyse-file'
import { compile } from '../../babel-plugin/compile'
import type { InPlaceHooks, Options } from '../arguments'
import { fixFor, needsOf } from '../readers/needs'
import { cite, isCalled, judge } from '../readers/judge'
import type { Readership } from '../readers/types'
import type { Site } from '../project/survey'
import type { Task } from '../task'
import { formatJson } from './format-json'
import { formatFile, formatSummary } from './format-text'
import type { ExplainedFile, ExplainedHook, KeptBy } from './types'

export function explain({ paths, json, code, inPlaceHooks }: Options, task: Task): void {
  const { cwd, out, style } = task.host
  const shared = task.survey(paths, { inPlaceHooks })
  const readerships = task.findReaders(shared, (site) => site.isTagged)
  const warnings = new Map(
    shared.flatMap((sites) => {
      const tagged = sites.filter(({ isTagged }) => isTagged)
      const needs = needsOf(tagged, readerships.get(sites[0])!, task.renders)
      const lines = [
        ...new Set(
          needs.map(
            (need) => `${need.what} (${task.placeOf(need)}). ${fixFor(need, task.placeOf)}.`,
          ),
        ),
      ]
      return tagged.map((site) => [site, lines])
    }),
  )

  // One file cannot tell whether the other half of a context is tagged elsewhere.
  for (const sites of shared.map((all) => all.filter(({ isTagged }) => isTagged))) {
    if (!sites.some(({ provides }) => provides) || !sites.some(({ reads }) => reads)) continue
    for (const site of sites) site.advice = site.advice.filter(({ code }) => code !== 'other-files')
  }

  const byFile = new Map(task.commented(inPlaceHooks).map((found) => [found.file, found]))
  const commented = [...task.named.keys()].flatMap((file) => byFile.get(file) ?? [])
  const explained = commented.flatMap(({ file, sites: all, components }): ExplainedFile | [] => {
    const sites = all.filter(({ isTagged }) => isTagged)
    if (sites.length + components.length === 0) return []
    const path = task.pathOf(file)
    try {
      return {
        file: path,
        components: analyseComponents(
          task.sources.load(file),
          { inPlaceHooks },
          components.map(({ path }) => path),
        ),
        hooks: sites.map((site) => {
          const hook = withReaders(site, readerships.get(site), task)
          return { ...hook, hints: [...(warnings.get(site) ?? []), ...hook.hints] }
        }),
        code: code
          ? compiledCodeOf(task.disk.textOf(file), resolve(cwd, path), inPlaceHooks)
          : undefined,
      }
    } catch (error) {
      task.complain(path, error)
      return []
    }
  })

  if (json) return out(formatJson(explained))
  for (const file of explained) out(formatFile(file, style))
  if (explained.length > 0 || task.problems.length === 0) {
    out(formatSummary(explained, task.named.size, task.problems.length, style))
  }
}

function compiledCodeOf(text: string, filename: string, inPlaceHooks: InPlaceHooks): string {
  const { ast, code } = compile(text.replace(/\r\n?/g, '\n'), filename, { inPlaceHooks })!.file
  return generate(ast, { compact: false }, code).code
}

/** Where readers are known, what they do takes the place of the analysis's "if only handlers…". */
function withReaders(site: Site, readership: Readership | undefined, task: Task): ExplainedHook {
  const { kind, name, line, advice, markable } = site
  const keys = new Map<string, KeyReport & { keptBy?: KeptBy[] }>(site.keys)
  const answers = new Map<string | undefined, string>()

  for (const [key, { isFunction, isMarked }] of markable) {
    const report = keys.get(key)
    if (!readership || isMarked || report?.kind !== 'tracked') continue
    if (!isFunction && !isCalled(key, readership)) continue
    const { handlers, obstacles } = judge(key, readership)
    if (obstacles.length > 0) {
      answers.set(key, `${key} stays tracked: ${cite(obstacles, task.placeOf)}.`)
      const keptBy = obstacles.map(({ file, line, what }) => ({
        file: task.pathOf(file),
        line,
        reason: what,
      }))
      keys.set(key, { ...report, keptBy })
    } else if (handlers.length > 0) {
      const fix = '/* @method */ saves their renders, and `bridged adopt` adds it.'
      answers.set(key, `${key} is used by its readers in handlers only. ${fix}`)
    }
  }

  const unanswered = advice.filter(
    ({ code, key }) => !answers.has(key) || (code !== 'method' && code !== 'foreign-function'),
  )
  const hints = [...new Set(unanswered.map(({ message }) => message)), ...answers.values()]
  return { kind, name, line, keys, hints }
}
