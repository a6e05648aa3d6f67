/** The readers that a tag alone makes behave otherwise, for every command to report alike. */
import { joinKeys } from '../babel-plugin/join-keys'
import type { Readership, Use } from './readers/types'
import type { Site } from './survey'

/** Only a value that has keys, of which one can change, can be held without being followed. */
export function holdsOf(sites: Site[], { readers, uses }: Readership): Use[] {
  const { keys } = joinKeys(sites.filter(({ noGain }) => !noGain))
  const hasKeys = (key: string): boolean =>
    key !== '(result)' || readers.some((reader) => reader.keys.size > 0)
  const canChange = [...keys].some(([key, { kind }]) => kind !== 'method' && hasKeys(key))
  return canChange ? uses.filter(({ kind }) => kind === 'held') : []
}
