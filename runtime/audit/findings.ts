/** Keeps one finding of each kind for a component, and words it. */
import { type Fiber, isSame, nameOf, pathOf } from './fibers'
import type { Change } from './page'
import { positionOf } from './positions'
import type { Finding } from './types'

/** Who is to be marked, and the nearest spared component. That is below it only if it cannot be marked. */
export interface Place {
  marked: Fiber
  spared: Fiber
  causes: string[]
}

const EXCERPT = 80
/** Of one component, since the first may turn out to be a clock's. */
const MAX_CHANGES = 20

/** The part of a text around the first place where it differs from the other. */
function excerpt(text: string, other: string): string {
  if (!text) return 'nothing'
  let same = 0
  while (same < text.length && text[same] === other[same]) same++
  const start = text.length > EXCERPT ? Math.max(same - EXCERPT / 4, 0) : 0
  const end = start + EXCERPT
  return `"${start ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}"`
}

function word({ marked, spared, causes }: Place, problem: string, advice: string): Finding {
  const component = nameOf(marked)
  const position = positionOf(marked)
  const side = pathOf(marked).some((fiber) => isSame(fiber, spared)) ? 'above' : 'below'
  const whom = isSame(marked, spared) ? 'it' : `${nameOf(spared)}, ${side} it,`
  return {
    component,
    message:
      `${component}${position ? ` (${position})` : ''} ${problem}. ` +
      `${[...new Set(causes)].join(' and ')} spared ${whom} that render. ` +
      `${advice} \`/* @volatile */\` before ${component}.`,
  }
}

export class Findings {
  #differences = new Map<unknown, [Change, Finding][]>()
  #effects = new Map<unknown, Finding>()

  addDifference(place: Place, change: Change): void {
    const { what, before, after } = change
    const known = this.#differences.get(place.marked.type) ?? []
    if (known.length >= MAX_CHANGES) return
    const problem = `was stale: ${what} showed ${excerpt(before, after)}, and a render made it ${excerpt(after, before)}`
    this.#differences.set(place.marked.type, [...known, [change, word(place, problem, 'Put')]])
  }

  addEffect(place: Place, owner: Fiber): void {
    if (this.#effects.has(place.marked.type)) return
    const where = isSame(owner, place.marked)
      ? 'has an effect'
      : `gives ${nameOf(owner)} a dependency of an effect`
    const problem = `${where} that ran again only in the audit's render`
    this.#effects.set(
      place.marked.type,
      word(place, problem, 'If it has to run again, as to fetch or subscribe, put'),
    )
  }

  list(isExcused: (change: Change) => boolean): { differences: Finding[]; effects: Finding[] } {
    const differences: Finding[] = []
    const effects = new Map(this.#effects)
    for (const [type, known] of this.#differences) {
      const first = known.find(([change]) => !isExcused(change))
      if (!first) continue
      differences.push(first[1])
      effects.delete(type)
    }
    return { differences, effects: [...effects.values()] }
  }
}
