/** `bridged adopt`: survey, follow the readers, decide, place the comments, compile, write. */
import type { Options } from '../arguments'
import { compile } from '../compile'
import { decode, insertIntoBytes } from '../decode'
import { toJson } from '../layout'
import type { Readership } from '../readers/types'
import type { Surveyed, SurveyedFile } from '../survey'
import type { Task } from '../task'
import { decideMarks, decideTag, planKeys } from './decide'
import { type Wanted, editFile } from './edit'
import { formatReport } from './format-text'
import { missingSetup } from './setup'
import type { Decision, Plan } from './types'
import { type Replacement, replaceFiles } from './write'

interface Draft {
  found: Surveyed
  readership: Readership
  tag: Decision
  marks: Map<string, Decision>
}

export function adopt({ paths, json, write, inPlaceHooks }: Options, task: Task): void {
  const { cwd, out, style, progress } = task.host
  const files = task.survey(paths, { inPlaceHooks, withUntagged: true })
  const readerships = task.findReaders(
    files.flatMap(({ found }) => found).filter(({ noGain }) => !noGain),
  )

  const plans: Plan[] = []
  const replacements: Replacement[] = []
  const withTags: string[] = []
  let compiles = true
  for (const [index, surveyed] of files.entries()) {
    progress?.('Placing comments', index, files.length)
    const { path, file, bytes, found } = surveyed
    const drafts = found.map((one) => decide(one, readerships.get(one), task))
    try {
      const after = edited(surveyed, drafts, inPlaceHooks)
      if (after) replacements.push({ path, file, before: bytes, after })
    } catch (error) {
      task.complain(path, error)
      compiles = false
    }
    plans.push(...drafts.map((draft) => toPlan(path, draft, task)))
    if (drafts.some(({ tag }) => tag.action !== 'leave')) withTags.push(file)
  }

  const replaced = write && compiles ? replaceFiles(replacements, task.complain) : []
  const report = {
    found: plans,
    written: replaced.map(({ path }) => path),
    setup: missingSetup(withTags, cwd).map((step) => ({
      ...step,
      file: task.pathOf(step.file) || '.',
    })),
    errors: task.problems,
  }
  out(json ? toJson(report) : formatReport(report, { write, searched: task.searched }, style))
}

function decide(found: Surveyed, known: Readership | undefined, { placeOf }: Task): Draft {
  const readership = known ?? { readers: [], uses: [] }
  const marks = decideMarks(found, readership, placeOf)
  const tag = decideTag(found, readership, planKeys(found, readership, marks), placeOf)
  if (tag.action === 'leave') marks.clear()
  return { found, readership, tag, marks }
}

/** The new bytes, which compile. A mark that finds no place is changed to `leave` in its draft. */
function edited(
  surveyed: SurveyedFile,
  drafts: Draft[],
  inPlaceHooks: Options['inPlaceHooks'],
): Buffer | undefined {
  const wanted: Wanted = { tags: new Set(), marks: [] }
  for (const { found, tag, marks } of drafts) {
    if (tag.action === 'add') wanted.tags.add(found.name)
    for (const [key, { action }] of marks) {
      if (action === 'add') wanted.marks.push({ name: found.name, key })
    }
  }
  if (wanted.tags.size + wanted.marks.length === 0) return

  const { insertions, refused } = editFile(surveyed, wanted, inPlaceHooks)
  for (const [{ name, key }, reason] of refused) {
    const draft = drafts.find(({ found, marks }) => found.name === name && marks.has(key))!
    draft.marks.set(key, { action: 'leave', reason })
  }
  if (insertions.length === 0) return
  const after = insertIntoBytes(surveyed.bytes, insertions)
  compile(decode(after), surveyed.file, inPlaceHooks)
  return after
}

function toPlan(file: string, { found, readership, tag, marks }: Draft, { pathOf }: Task): Plan {
  return {
    file,
    line: found.line,
    name: found.name,
    kind: found.kind,
    tag,
    keys: Object.fromEntries(planKeys(found, readership, marks)),
    readers: readership.readers.map(({ name, file, line, keys, followsAll }) => ({
      name,
      file: pathOf(file),
      line,
      keys: [...keys].sort(),
      followsAll,
    })),
    unseen: readership.uses
      .filter(({ kind, key }) => kind === 'unseen' && key === '')
      .map(({ file, line, what }) => ({ file: pathOf(file), line, reason: what })),
  }
}
