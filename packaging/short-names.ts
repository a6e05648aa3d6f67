/**
 * An application's minifier cannot shorten property names, since it does not know who else uses
 * them. So the build shortens those that never leave the runtime, which saves a tenth of its size.
 * The test beside this file checks that none of them is React's, a user's or compiled code's.
 */
import { sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transform } from 'esbuild'

export const INTERNAL_NAMES = `source committed version cells captures shown whole latest pinned
  connection signals channels read readsWith rerender reader isListening published isPending outer
  pending catchUp isCurrent now closure closures selector listenTo readSignal signalCount changedAt
  listeners channel follow listen viewOf show showOnCommit effect seenByChild hasChangedSince commit
  publish afterPublish raw isRawRead userContext sourcesRead lookup parent isSameObject isComputed group inPlace members contexts
  numbers numbersFor release watch origin fallback snapshot getStore initial wasHydrated hasListeners
  isLate isBehind equality selection hasInPlace isActive startRender finalValues view config
  writes places made rules byProp standIn isRead areNoted rootSlot filledBy`.split(/\s+/)

const LETTERS = [...'etnorsiacludfhpmygbvwxkjqzETNORSICLUDFPMYGBVWXKJQZ_$']

const mangleCache = Object.fromEntries(
  INTERNAL_NAMES.map((name, index) => [
    name,
    LETTERS[index] ?? `e${LETTERS[index - LETTERS.length]}`,
  ]),
)

const RUNTIME = fileURLToPath(new URL('../runtime/', import.meta.url))

export const isRuntimeFile = (path: string): boolean =>
  path.replaceAll('/', sep).startsWith(RUNTIME) && !path.endsWith('.d.ts')

/** Turns one of the runtime's files into JavaScript with the short names. */
export async function shortenNames(source: string): Promise<string> {
  const { code } = await transform(source, {
    loader: 'ts',
    target: 'es2022',
    mangleProps: new RegExp(`^(${INTERNAL_NAMES.join('|')})$`),
    mangleQuoted: true,
    mangleCache,
  })
  return code
}
