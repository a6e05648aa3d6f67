/** `bridged adopt`: survey, follow the readers, decide, place the comments, compile, write. */
import { resolve } from 'node:path'
import type { InPlaceHooks, Options } from '../arguments'
import { compile } from '../compile'
import { decode, insertIntoBytes } from '../decode'
import { toJson } from '../layout'
import type { Site } from '../survey'
import type { Task } from '../task'
import { type Draft, decide, isCandidate, whyNoGain } from './decide'
import { editFile } from './edit'
import { formatReport } from './format-text'
import { toPlan } from './plan'
import { missingSetup } from './setup'
import type { Comment, Report } from './types'
import { type Replacement, replaceFiles } from './write'

export function adopt({ paths, json, write, inPlaceHooks }: Options, task: Task): void {
  const { cwd, out, style } = task.host
  const all = task.survey(paths, { inPlaceHooks, withUntagged: true })
  const isTracked = (site: Site) =>
    site.isTagged || (isCandidate(site) && task.named.has(site.file))
  const readerships = task.findReaders(
    all.filter((sites) => !whyNoGain(sites)),
    isTracked,
  )
  const drafts = all.map((sites) => decide(sites, readerships.get(sites[0]), task))

  const problems = task.problems.length
  let replacements = edit(drafts, inPlaceHooks, task)
  if (
    task.problems.length === problems &&
    drafts.filter((draft) => withdrawIfUnplaced(draft, task)).length > 0
  ) {
    replacements = edit(drafts, inPlaceHooks, task)
  }
  const mayWrite = write && task.problems.length === problems
  const written = mayWrite ? replaceFiles(replacements, task.complain) : []

  const tagged = drafts.flatMap(({ tags }) =>
    [...tags].filter(([, { action }]) => action !== 'leave'),
  )
  const setup = missingSetup(
    tagged.map(([site]) => site.file),
    cwd,
  )
  const report: Report = {
    found: drafts.map((draft) => toPlan(draft, task)),
    written: written.map(({ path }) => path),
    setup: setup.map((step) => ({ ...step, file: task.pathOf(step.file) || '.' })),
    errors: task.problems,
  }
  out(json ? toJson(report) : formatReport(report, { write, searched: task.named.size }, style))
}

/** Where no provider's tag found a place, the readers' tags and the marks would gain nothing. */
function withdrawIfUnplaced(draft: Draft, { placeOf }: Task): boolean {
  const providers = [...draft.tags].filter(([site]) => site.provides).map(([, tag]) => tag)
  const refused = providers.find(({ isWaiting }) => isWaiting)
  if (!refused || providers.some(({ action }) => action !== 'leave')) return false
  for (const decision of [draft.tag, ...draft.tags.values(), ...draft.marks.values()]) {
    if (decision.action === 'add')
      Object.assign(decision, { action: 'leave', reason: refused.reason })
  }
  const [site] = [...draft.tags].find(([, tag]) => tag === refused)!
  draft.tag = { ...draft.tag, reason: `${refused.reason} (${placeOf(site)})` }
  return true
}

/** The new files, each of which compiles. A comment that finds no place becomes `leave`. */
function edit(drafts: Draft[], inPlaceHooks: InPlaceHooks, task: Task): Replacement[] {
  const byFile = new Map<string, Comment[]>()
  for (const { tags, marks } of drafts) {
    for (const [site, tag] of tags) {
      const keys = [...site.markable].filter(([, { isMarked }]) => !isMarked).map(([key]) => key)
      const comments = [
        { site, decision: tag },
        ...keys.flatMap((key) => (marks.has(key) ? { site, key, decision: marks.get(key)! } : [])),
      ].filter(({ decision }) => decision.action === 'add')
      if (tag.action === 'leave' || !task.named.has(site.file) || comments.length === 0) continue
      byFile.set(site.file, [...(byFile.get(site.file) ?? []), ...comments])
    }
  }

  return [...byFile].flatMap(([file, comments], index) => {
    task.host.progress?.('Placing comments', index, byFile.size)
    const surveyed = task.files.get(file)!
    const path = task.pathOf(file)
    try {
      const { insertions, refused } = editFile(surveyed, comments, inPlaceHooks)
      for (const [{ decision }, reason] of refused)
        Object.assign(decision, { action: 'leave', reason, isWaiting: true })
      if (insertions.length === 0) return []
      const after = insertIntoBytes(surveyed.bytes, insertions)
      compile(decode(after), resolve(task.host.cwd, path), inPlaceHooks)
      return { path, file, before: surveyed.bytes, after }
    } catch (error) {
      task.complain(path, error)
      return []
    }
  })
}
