/** One answer about a context's keys, from those of its providers in one file or in several. */
import type { Delivery, KeyReport, Kind, Markable } from './analyse/types'

type Flags = Omit<Markable, 'nodes'>

interface Keys<Mark> {
  keys: Map<string, KeyReport>
  markable: Map<string, Mark>
}

const SEVERITY: Kind[] = ['method', 'tracked', 'volatile']

/**
 * A key is as the provider that changes it most has it, and changes with the captures of all.
 *
 * @param joinPlaces Says where a mark goes. By default, where it does for the first provider.
 */
export function joinKeys<Mark extends Flags>(
  providers: Keys<Mark>[],
  joinPlaces?: (first: Mark, next: Mark) => Partial<Mark>,
): Keys<Mark> {
  const keys = new Map<string, KeyReport>()
  for (const [key, next] of providers.flatMap((provider) => [...provider.keys])) {
    const known = keys.get(key) ?? next
    const worst = SEVERITY.indexOf(next.kind) > SEVERITY.indexOf(known.kind) ? next : known
    keys.set(key, { ...worst, captures: [...new Set([...known.captures, ...next.captures])] })
  }
  const markable = new Map<string, Mark>()
  for (const [key, next] of providers.flatMap((provider) => [...provider.markable])) {
    const known = markable.get(key) ?? next
    markable.set(key, {
      ...known,
      ...joinPlaces?.(known, next),
      isFunction: known.isFunction && next.isFunction,
      isMarked: known.isMarked && next.isMarked,
    })
  }
  return { keys, markable }
}

export function joinDeliveries(
  providers: { deliveries: Map<string, Delivery> }[],
): Map<string, Delivery> {
  const joined = new Map<string, Delivery>()
  for (const [key, { standIn, nodes }] of providers.flatMap(({ deliveries }) => [...deliveries])) {
    const known = joined.get(key)
    joined.set(key, {
      standIn: known?.standIn ?? standIn,
      nodes: [...(known?.nodes ?? []), ...nodes],
    })
  }
  return joined
}
