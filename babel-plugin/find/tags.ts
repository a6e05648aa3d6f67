/** Matches each `@bridged` tag to the hook or the context that it stands on. */
import type { BabelFile } from '@babel/core'
import type * as t from '@babel/types'
import { SourceError } from '../errors'
import { type Context, contextAt } from './contexts'
import { type Hook, hookAt } from './hooks'
import { findTargets } from './targets'
import { hasWord } from './words'

/** In source order. */
export function findTagged(file: BabelFile): (Hook | Context)[] {
  const tags = (file.ast.comments ?? []).filter((comment) => hasWord(comment, 'bridged'))
  if (tags.length === 0) return []
  const targets = findTargets(file, tags)
  const statements = new Map(file.path.get('body').map((path) => [path.node as t.Node, path]))
  const found = new Map<t.Node, Hook | Context>()

  for (const tag of tags) {
    const chain = targets.get(tag)
    const statement = chain && statements.get(chain.at(-2)!)
    if (!statement) throw new SourceError('DANGLING_TAG', tag)
    const tagged = contextAt(statement, chain, tag) ?? hookAt(statement, chain, tag)
    const known = found.get(tagged.path.node)
    if (known) known.tags.push(tag)
    else found.set(tagged.path.node, tagged)
  }
  return [...found.values()]
}

export const isContext = (tagged: Hook | Context): tagged is Context => 'providers' in tagged
