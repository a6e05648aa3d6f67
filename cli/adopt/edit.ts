/**
 * Turns decisions into insertions. A mark on a declaration or a shared literal can reach further
 * than its own key, so each is proved by analysing the edited text.
 */
import type { BabelFile } from '@babel/core'
import type { Analysis } from '../../babel-plugin/analyse'
import type { InPlaceHooks } from '../arguments'
import { type Insertion, decode, insertIntoText } from '../decode'
import { parse } from '../parse'
import { type Scope, type Site, type SurveyedFile, analyse } from '../survey'
import { lineLimitOf } from './line-limit'
import { fits, placeOfTag, placesOfMark } from './places'
import type { Decision } from './types'

/** The mark of a key, or with no key the tag. */
export interface Comment {
  site: Site
  key?: string
  decision: Decision
}

export interface Edit {
  insertions: Insertion[]
  /** The comments that have no place, and why. */
  refused: Map<Comment, string>
}

type Limit = ReturnType<typeof lineLimitOf>

export function editFile(
  { file, bytes, sites }: SurveyedFile,
  comments: Comment[],
  inPlaceHooks: InPlaceHooks,
): Edit {
  const parsed = parse(decode(bytes), file)
  const limit = lineLimitOf(file)
  const tags = placeTags(
    parsed,
    comments.filter(({ key }) => key === undefined),
    limit,
  )

  const untagged = new Set([...tags.refused.keys()].map(({ site }) => site))
  const marks = comments.filter(({ key }) => key !== undefined)
  const imported = sites.filter(({ isImport }) => isImport).map(({ name }) => name)
  const scope = { inPlaceHooks, withUntagged: true, imported }
  const { insertions, refused } = placeMarks(
    parsed,
    marks.filter(({ site }) => !untagged.has(site)),
    scope,
    limit,
  )
  for (const mark of marks) if (untagged.has(mark.site)) refused.set(mark, 'its file gets no tag')
  return {
    insertions: [...tags.insertions, ...insertions],
    refused: new Map([...tags.refused, ...refused]),
  }
}

/** One comment may serve several keys or imports. */
const joined = (...insertions: Insertion[]): Insertion[] => [
  ...new Map(insertions.map((insertion) => [insertion.offset, insertion])).values(),
]

function placeTags({ code, scope }: BabelFile, tags: Comment[], limit: Limit): Edit {
  const edit: Edit = { insertions: [], refused: new Map() }
  const names = tags.map(({ site }) => site.name)
  for (const tag of tags) {
    const way = joined(
      ...edit.insertions,
      placeOfTag(scope.getBinding(tag.site.name)!.path, names, code),
    )
    if (!limit.isEnforced || fits(way, code, limit)) edit.insertions = way
    else edit.refused.set(tag, noRoom(limit))
  }
  return edit
}

function placeMarks(parsed: BabelFile, marks: Comment[], scope: Scope, limit: Limit): Edit {
  if (marks.length === 0) return { insertions: [], refused: new Map() }
  const { code: text } = parsed
  const file = marks[0]!.site.file
  const before = new Map(analyse(parsed, scope).map(({ analysis }) => [analysis.name, analysis]))

  /** Whether these insertions mark all of `placed`, and change no key that is not safe to mark. */
  function isExact(insertions: Insertion[], placed: Comment[]): boolean {
    let after: Analysis[]
    try {
      after = analyse(parse(insertIntoText(text, insertions), file), scope).map(
        (one) => one.analysis,
      )
    } catch {
      // For instance, the place has a `@volatile` already.
      return false
    }
    return after.every((analysis) => {
      const among = (all: Comment[], key: string, withGroups = false): boolean =>
        all.some(
          (mark) =>
            mark.site.name === analysis.name &&
            (mark.key === key || (withGroups && mark.key!.startsWith(`${key}.`))),
        )
      const known = before.get(analysis.name)!
      return [...known.keys.keys()].every((key) =>
        among(placed, key)
          ? analysis.markable.get(key)?.isMarked
          : among(marks, key, true) || stateOf(analysis, key) === stateOf(known, key),
      )
    })
  }

  /** The ways to add a mark to those that are placed, the best first. */
  function waysToPlace({ site, key }: Comment, placed: Insertion[]): Insertion[][] {
    const { nodes } = before.get(site.name)!.markable.get(key!)!
    const places = nodes.map((node) => placesOfMark(node, parsed.path, text))
    const ways = [0, -1].map((choice) =>
      joined(...placed, ...places.map((options) => options.at(choice)!)),
    )
    const fitting = ways.filter((way) => fits(way, text, limit))
    return limit.isEnforced ? fitting : [...new Set([...fitting, ...ways])]
  }

  function place(accepts: (insertions: Insertion[], placed: Comment[]) => boolean): Edit {
    const refused: Edit['refused'] = new Map()
    let insertions: Insertion[] = []
    for (const [index, mark] of marks.entries()) {
      const ways = waysToPlace(mark, insertions)
      const placed = marks.slice(0, index + 1).filter((earlier) => !refused.has(earlier))
      const way = ways.find((way) => accepts(way, placed))
      if (way) insertions = way
      else refused.set(mark, ways.length === 0 ? noRoom(limit) : REACHES_FURTHER)
    }
    return { insertions, refused }
  }

  // One analysis proves them all, nearly always.
  const hopeful = place(() => true)
  const placed = marks.filter((mark) => !hopeful.refused.has(mark))
  return isExact(hopeful.insertions, placed) ? hopeful : place(isExact)
}

function stateOf({ keys, markable }: Analysis, key: string): string {
  return JSON.stringify([keys.get(key)?.kind, keys.get(key)?.captures, markable.get(key)?.isMarked])
}

const noRoom = ({ width }: Limit): string =>
  `the comment is safe, but would take its line over the formatter's ${width} columns. ` +
  'Give the name a line of its own, and run this again'

const REACHES_FURTHER = 'a mark is safe for it, but would change another key too'
