/** What it means for a compiled side to behave as Context does. */
import type { Setup, Side } from './types'

const withoutRepeats = (seen: string[] = []): string[] =>
  seen.filter((text, index) => text !== seen[index - 1])

/** Gives a function that throws unless the sides agree on all that has happened since its last call. */
export function comparer(context: Side, bridged: Side, setup: Setup): (when?: string) => void {
  /** The last that each observer saw. To see it again is no news. */
  const last: Record<string, string | undefined> = {}

  return (when = 'at first') => {
    const shown = bridged.shown()
    for (const [name, text] of Object.entries(context.shown())) {
      if (shown[name] === text) continue
      throw new Error(`Reader ${name} is stale ${when}: ${shown[name]}\nBelow Context: ${text}`)
    }

    // A child that is ahead of its late reader renders in both commits, and calls in both.
    const commits = setup.late?.length ? 2 : 1
    for (const [place, count] of bridged.calls) {
      const limit = context.calls.get(place) ?? 0
      if (count > limit * commits)
        throw new Error(`We ran ${place} ${count} times ${when}, and Context ${limit}`)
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
      last[who] = expected[who]?.at(-1) ?? last[who]

      const [runs, limit] = [actual, expected].map((seen) => seen[who]?.length ?? 0)
      if (who in (setup.components ?? {}) && runs! > limit!) {
        throw new Error(
          `The effect of ${who} ran ${runs} times ${when}, and ${limit} below Context`,
        )
      }

      const maySkip = setup.concurrent === false || setup.late?.includes(who)
      if (maySkip ? skipsAlong(got, wanted) : got.join('\n') === wanted.join('\n')) continue
      throw new Error(
        `What ${who} saw is stale ${when}: ${got.join(' | ')}\nBelow Context: ${wanted.join(' | ')}`,
      )
    }
  }
}

/** A second commit can pass over a value that is replaced at once, but makes up none, and ends right. */
function skipsAlong(got: string[], wanted: string[]): boolean {
  let next = 0
  const isInOrder = got.every((text) => (next = wanted.indexOf(text, next) + 1) > 0)
  return isInOrder && (got.at(-1) === wanted.at(-1) || (got.length === 0 && wanted.length > 1))
}
