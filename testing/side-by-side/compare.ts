/** What it means for a compiled side to behave as Context does. */
import type { Setup, Side } from './types'

const withoutRepeats = (seen: string[] = []): string[] =>
  seen.filter((text, index) => text !== seen[index - 1])

/** Gives a function that throws unless the sides agree on all that has happened since its last call. */
export function comparer(context: Side, bridged: Side, setup: Setup): (when?: string) => void {
  /** The last that each observer saw. To see it again is no news. */
  const last: Record<string, string | undefined> = {}

  return (when = 'at first') => {
    const isAhead = setup.form === 'context' && catchUp(context, bridged)
    const shown = bridged.shown()
    for (const [name, text] of Object.entries(context.shown())) {
      if (shown[name] === text) continue
      throw new Error(`Reader ${name} is stale ${when}: ${shown[name]}\nBelow Context: ${text}`)
    }

    const [expected, actual] = [context.takeSightings(), bridged.takeSightings()]
    for (const who of Object.keys({ ...expected, ...actual })) {
      // The provider's effects run with its every commit, so an old page is news to them.
      const isProvider = who.startsWith("the provider's")
      const news = (seen?: string[]): string[] =>
        isProvider
          ? withoutRepeats(seen ?? [last[who]!])
          : withoutRepeats([last[who] ?? '', ...(seen ?? [])]).slice(1)
      const [wanted, got] = [news(expected[who]), news(actual[who])]
      last[who] = (isAhead ? actual : expected)[who]?.at(-1) ?? last[who]
      if (isAhead) continue

      const maySkip = setup.concurrent === false || setup.late?.includes(who)
      if (maySkip ? skipsAlong(got, wanted) : got.join('\n') === wanted.join('\n')) continue
      throw new Error(
        `What ${who} saw is stale ${when}: ${got.join(' | ')}\nBelow Context: ${wanted.join(' | ')}`,
      )
    }
  }
}

/**
 * Plain Context misses a change inside a result that keeps its identity. A tagged context may show
 * it, and must then show what the plain file's reader would on its next render.
 */
function catchUp(context: Side, bridged: Side): boolean {
  if (!context.isBehind()) return false
  const [expected, actual] = [context.shown(), bridged.shown()]
  const ahead = Object.keys(expected).filter((name) => expected[name] !== actual[name])
  ahead.forEach(context.refresh)
  return ahead.length > 0
}

/** A second commit can pass over a value that is replaced at once, but makes up none, and ends right. */
function skipsAlong(got: string[], wanted: string[]): boolean {
  let next = 0
  const isInOrder = got.every((text) => (next = wanted.indexOf(text, next) + 1) > 0)
  return isInOrder && (got.at(-1) === wanted.at(-1) || (got.length === 0 && wanted.length > 1))
}
