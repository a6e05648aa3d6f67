/** `bridged adopt`: survey, follow the readers, decide, place the comments, compile, write. */
import { resolve } from 'node:path'
import { compile } from '../../babel-plugin/compile'
import type { InPlaceHooks, Options } from '../arguments'
import { type Insertion, decode, insertIntoBytes } from '../project/decode'
import { toJson } from '../output/layout'
import type { Site } from '../project/survey'
import type { Task } from '../task'
import { Components } from './components'
import { MARK, TAG, VOLATILE, VOLATILE_CALLER, VOLATILE_SHALLOW, holderOf } from './places'
import { fileOf } from '../project/sources'
import { type Draft, decideAll, isCandidate, whyNoGain } from './decide'
import { editFile } from './edit'
import { formatReport } from './format-text'
import { createLineLimits } from './line-limit'
import { tagComponents } from './tag-components'
import { toPlan } from './plan'
import { missingSetup } from './setup'
import type { Comment, Fixed, Report } from './types'
import { replaceFiles } from './write'

export function adopt({ paths, json, write, verbose, inPlaceHooks }: Options, task: Task): void {
  const { cwd, out, style } = task.host
  const all = task.survey(paths, { inPlaceHooks, withUntagged: true })
  const isTracked = (site: Site) =>
    site.isTagged || (isCandidate(site) && task.named.has(site.file))
  const readerships = task.findReaders(
    all.filter((sites) => !whyNoGain(sites)),
    isTracked,
  )
  const drafts = decideAll(all, readerships, task)

  const problems = task.problems.length
  let components = decideComponents(drafts, inPlaceHooks, task)
  let edits = edit(drafts, components, inPlaceHooks, task)
  if (
    task.problems.length === problems &&
    drafts.filter((draft) => withdrawIfUnplaced(draft, task)).length > 0
  ) {
    components = decideComponents(drafts, inPlaceHooks, task)
    edits = edit(drafts, components, inPlaceHooks, task)
  }
  const replacements = (write ? edits : []).map(([file, insertions]) => {
    const before = task.disk.bytesOf(file)
    return { path: task.pathOf(file), file, before, after: insertIntoBytes(before, insertions) }
  })
  for (const { path, after } of replacements) {
    try {
      compile(decode(after), resolve(cwd, path), { inPlaceHooks })
    } catch (error) {
      task.complain(path, error)
    }
  }
  const mayWrite = write && task.problems.length === problems
  const written = mayWrite ? replaceFiles(replacements, task.complain) : []

  const tagged = drafts.flatMap(({ tags }) =>
    [...tags].filter(([, { action }]) => action !== 'leave'),
  )
  const setup = missingSetup(
    [...tagged.map(([site]) => site.file), ...edits.map(([file]) => file)],
    cwd,
    task.disk,
  )
  const report: Report = {
    found: drafts.map((draft) => toPlan(draft, task)),
    components: components.plans(),
    written: written.map(({ path }) => path),
    setup: setup.map((step) => ({ ...step, file: task.pathOf(step.file) || '.' })),
    errors: task.problems,
  }
  out(
    json
      ? toJson(report)
      : formatReport(report, { write, verbose, searched: task.named.size }, style),
  )
}

function decideComponents(drafts: Draft[], inPlaceHooks: InPlaceHooks, task: Task): Components {
  const components = new Components(task)
  for (const { reader, ...need } of drafts.flatMap(({ needs }) => needs)) {
    if (reader) components.markVolatile({ ...need, reader })
  }
  tagComponents(drafts, components, inPlaceHooks, task)
  return components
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
  draft.needs = []
  return true
}

/** What goes into each file. A comment that finds no place becomes `leave`. */
function edit(
  drafts: Draft[],
  components: Components,
  inPlaceHooks: InPlaceHooks,
  task: Task,
): [file: string, insertions: Insertion[]][] {
  const byFile = new Map<string, { comments: Comment[]; fixed: Fixed[] }>()
  const of = (file: string): { comments: Comment[]; fixed: Fixed[] } =>
    byFile.get(file) ?? byFile.set(file, { comments: [], fixed: [] }).get(file)!

  for (const { tags, marks, needs } of drafts) {
    for (const [site, tag] of tags) {
      if (tag.action === 'leave' || !task.named.has(site.file)) continue
      const keys = [...site.markable].filter(([, { isMarked }]) => !isMarked).map(([key]) => key)
      const comments = [
        { site, decision: tag },
        ...keys.flatMap((key) => (marks.has(key) ? { site, key, decision: marks.get(key)! } : [])),
      ].filter(({ decision }) => decision.action === 'add')
      const mutated = needs.flatMap(({ key, isShallow }) => {
        const text = isShallow ? VOLATILE_SHALLOW : VOLATILE
        return (key && site.deliveries.get(key)?.nodes.map((node) => ({ node, text }))) || []
      })
      const fixed = [
        ...(site.propValues ?? []).map(({ node }) => ({ node, text: TAG })),
        ...mutated,
      ]
      if (comments.length + fixed.length === 0) continue
      of(site.file).comments.push(...comments)
      of(site.file).fixed.push(...fixed)
    }
  }
  for (const { path, volatile, rarePlaces, tag, methods = [] } of components.drafts.values()) {
    const comments = [
      tag && TAG,
      methods === 'all' && MARK,
      volatile && !rarePlaces && VOLATILE,
    ].filter(Boolean)
    const props =
      methods === 'all' ? [] : methods.map((node) => ({ node, text: MARK, isOptional: true }))
    of(fileOf(path)).fixed.push(
      ...comments.map((text) => ({ node: holderOf(path), text: text as string })),
      ...props,
      ...[...(rarePlaces ?? [])].map((place) => ({
        node: place === path ? holderOf(path) : place.node,
        text: VOLATILE_CALLER,
      })),
    )
  }

  const limitOf = createLineLimits(task.disk)
  return [...byFile].flatMap(([file, { comments, fixed }], index) => {
    task.host.progress?.('Placing comments', index, byFile.size)
    try {
      const { sites = [] } = task.files.get(file) ?? {}
      const parsed = task.sources.load(file)
      const { insertions, refused } = editFile(
        parsed,
        limitOf(file),
        sites,
        comments,
        fixed,
        inPlaceHooks,
      )
      for (const [{ decision }, reason] of refused)
        Object.assign(decision, { action: 'leave', reason, isWaiting: true })
      return insertions.length > 0 ? [[file, insertions]] : []
    } catch (error) {
      task.complain(task.pathOf(file), error)
      return []
    }
  })
}
