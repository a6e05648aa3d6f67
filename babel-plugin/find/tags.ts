/** Matches each `@bridged` tag to the hook, the context or the component that it stands on. */
import type { BabelFile } from '@babel/core'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { type Context, contextAt, contextsImportedAt, isUsed } from './contexts'
import { type Hook, hookAt } from './hooks'
import { type Component, componentAt } from './tagged-components'
import { type Chain, findTargets, pathTo } from './targets'
import { hasWord } from './words'

type Tagged = Hook | Context | Component

/** Each list is in source order. */
export function findTagged(file: BabelFile): {
  shared: (Hook | Context)[]
  components: Component[]
} {
  const tags = (file.ast.comments ?? []).filter((comment) => hasWord(comment, 'bridged'))
  if (tags.length === 0) return { shared: [], components: [] }
  const targets = findTargets(file, tags)
  const statements = new Map(file.path.get('body').map((path) => [path.node as t.Node, path]))
  const byLastLine = new Map([...statements].map(([node, path]) => [node.loc?.end.line, path]))
  const found = new Map<t.Node, Tagged>()

  function taggedAfter(tag: t.Comment): Tagged[] {
    const chain = targets.get(tag)
    const statement = chain && statements.get(chain.at(-2)!)
    if (!statement) throw new SourceError('DANGLING_TAG', tag)
    const imported = contextsImportedAt(statement, chain, tag)
    if (imported.length > 0) return imported
    const component = componentAt(pathTo(file.path, chain), tag)
    return [component ?? contextAt(statement, chain, tag) ?? hookAt(statement, chain, tag)]
  }

  /** `const C = createContext(null) // @bridged` is not meant for the next line. */
  function contextsBefore(tag: t.Comment): Context[] {
    const statement = byLastLine.get(tag.loc?.start.line)
    const next = targets.get(tag)?.[0]
    if (!statement || next?.loc?.start.line === tag.loc?.end.line) return []
    const chain: Chain = [statement.node, file.ast.program]
    const declared = contextAt(statement, chain, tag)
    return declared ? [declared] : contextsImportedAt(statement, chain, tag).filter(isUsed)
  }

  const onValues = tags.filter((tag) => t.isJSXAttribute(targets.get(tag)?.[0]))
  for (const tag of tags.filter((tag) => !onValues.includes(tag))) {
    const before = contextsBefore(tag)
    for (const tagged of before.length > 0 ? before : taggedAfter(tag)) {
      const known = found.get(tagged.path.node)
      if (known) known.tags.push(tag)
      else found.set(tagged.path.node, tagged)
    }
  }
  for (const tag of onValues) {
    const provides = ({ providers }: Context): boolean =>
      providers.some(({ splitTag }) => splitTag === tag)
    const context = [...found.values()].filter((one) => 'providers' in one).find(provides)
    if (!context) throw new SourceError('MISPLACED_TAG', tag)
    context.tags.push(tag)
  }
  const all = [...found.values()]
  const isShared = (tagged: Tagged): tagged is Hook | Context =>
    'providers' in tagged || 'statement' in tagged
  return {
    shared: all.filter(isShared),
    components: all.filter((tagged): tagged is Component => !isShared(tagged)),
  }
}

export const isContext = (tagged: Hook | Context): tagged is Context => 'providers' in tagged
