/**
 * Turns decisions into insertions. A mark on a declaration or a shared literal can reach further
 * than its own key, so each is proved by analysing the edited text.
 */
import type { Analysis } from '../../babel-plugin/analyse'
import type { InPlaceHooks } from '../arguments'
import { type Insertion, decode, insertIntoText } from '../decode'
import { parse } from '../parse'
import { type SurveyedFile, analyse } from '../survey'
import { lineLimitOf } from './line-limit'
import { fits, placeOfTag, placesOfMark } from './places'

/** By the name of a context or hook. */
export interface Wanted {
  tags: Set<string>
  marks: Mark[]
}

export interface Mark {
  name: string
  key: string
}

export interface Edit {
  insertions: Insertion[]
  /** The marks that have no place, and why. */
  refused: Map<Mark, string>
}

export function editFile(
  { file, bytes }: SurveyedFile,
  { tags, marks }: Wanted,
  inPlaceHooks: InPlaceHooks,
): Edit {
  const text = decode(bytes)
  const scope = { inPlaceHooks, withUntagged: true }
  const parsed = parse(text, file)
  const analysed = analyse(parsed, scope)
  const before = new Map(analysed.map(({ analysis }) => [analysis.name, analysis]))
  const tagged = analysed.flatMap((found) =>
    'context' in found && tags.has(found.context.name) ? placeOfTag(found.context.path, text) : [],
  )
  if (marks.length === 0) return { insertions: tagged, refused: new Map() }

  /** Whether these insertions mark all of `placed`, and change no key that is not safe to mark. */
  function isExact(insertions: Insertion[], placed: Mark[]): boolean {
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
      const among = (all: Mark[], key: string, withGroups = false): boolean =>
        all.some(
          (mark) =>
            mark.name === analysis.name &&
            (mark.key === key || (withGroups && mark.key.startsWith(`${key}.`))),
        )
      const known = before.get(analysis.name)!
      return [...known.keys.keys()].every((key) =>
        among(placed, key)
          ? analysis.markable.get(key)?.isMarked
          : among(marks, key, true) || stateOf(analysis, key) === stateOf(known, key),
      )
    })
  }

  const limit = lineLimitOf(file)

  /** The ways to add a mark to those that are placed, the best first. */
  function waysToPlace({ name, key }: Mark, placed: Insertion[]): Insertion[][] {
    const { nodes } = before.get(name)!.markable.get(key)!
    const places = nodes.map((node) => placesOfMark(node, parsed.path, text))
    const ways = [0, -1].map((choice) => {
      const all = [...placed, ...places.map((options) => options.at(choice)!)]
      return [...new Map(all.map((insertion) => [insertion.offset, insertion])).values()]
    })
    const fitting = ways.filter((way) => fits(way, text, limit))
    return limit.isEnforced ? fitting : [...new Set([...fitting, ...ways])]
  }

  function place(accepts: (insertions: Insertion[], placed: Mark[]) => boolean): Edit {
    const refused: Edit['refused'] = new Map()
    let insertions: Insertion[] = []
    for (const [index, mark] of marks.entries()) {
      const ways = waysToPlace(mark, insertions)
      const placed = marks.slice(0, index + 1).filter((earlier) => !refused.has(earlier))
      const way = ways.find((way) => accepts(way, placed))
      if (way) insertions = way
      else refused.set(mark, ways.length === 0 ? noRoom(limit.width) : REACHES_FURTHER)
    }
    return { insertions, refused }
  }

  // One analysis proves them all, nearly always.
  const hopeful = place(() => true)
  const placed = marks.filter((mark) => !hopeful.refused.has(mark))
  const { insertions, refused } = isExact(hopeful.insertions, placed) ? hopeful : place(isExact)
  return { insertions: [...tagged, ...insertions], refused }
}

function stateOf({ keys, markable }: Analysis, key: string): string {
  return JSON.stringify([keys.get(key)?.kind, keys.get(key)?.captures, markable.get(key)?.isMarked])
}

const noRoom = (width: number): string =>
  `a mark is safe, but would take its line over the formatter's ${width} columns. ` +
  'Give the key a line of its own, and run this again'

const REACHES_FURTHER = 'a mark is safe for it, but would change another key too'
