/**
 * Chooses a place for each mark. One on a declaration or in a shared literal can reach further than
 * its own key, so the choice is proved by analysing the edited text.
 */
import type { BabelFile } from '@babel/core'
import type { Analysis } from '../../babel-plugin/analyse'
import { type Insertion, insertIntoText } from '../project/decode'
import { parse } from '../project/parse'
import { type Scope, analyse } from '../project/survey'
import { type LineLimit, fits, noRoom } from './line-limit'
import { joined, placesOfMark } from './places'
import type { Comment, Edit } from './types'

const REACHES_FURTHER = 'a mark is safe for it, but would change another key too'

export function placeMarks(
  parsed: BabelFile,
  marks: Comment[],
  scope: Scope,
  limit: LineLimit,
): Edit {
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
    const places = nodes.map((node) => placesOfMark(node, text))
    const ways = [0, -1].map((choice) =>
      joined([...placed, ...places.map((options) => options.at(choice)!)]),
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
