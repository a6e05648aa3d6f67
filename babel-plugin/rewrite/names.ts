import type { NodePath } from '@babel/core'

/** A name that nothing else in the file has. Unlike Babel's own, it has no leading underscore. */
export type FreeName = (wanted: string) => string

export function createFreeName(program: NodePath['scope']): FreeName {
  const taken = new Set<string>()
  const isTaken = (name: string): boolean =>
    taken.has(name) || program.hasReference(name) || program.hasGlobal(name)
  return (wanted) => {
    let name = wanted
    for (let n = 2; isTaken(name); n++) name = wanted + n
    taken.add(name)
    return name
  }
}
