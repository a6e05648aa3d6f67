import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { decode } from '../project/decode'

/** The text of each file in a folder whose name matches. A config that cannot be read says nothing. */
export function readConfigs(folder: string, pattern: RegExp): Map<string, string> {
  const names = orElse(() => readdirSync(folder), []).filter((name) => pattern.test(name))
  const read = (name: string): string => orElse(() => decode(readFileSync(join(folder, name))), '')
  return new Map(names.sort().map((name) => [name, read(name)]))
}

export function orElse<Result>(read: () => Result, fallback: Result): Result {
  try {
    return read()
  } catch {
    return fallback
  }
}
