export type Test = (name: string | undefined) => boolean

export function among(names: string): Test {
  const set = new Set(names.split(/\s+/))
  return (name) => set.has(name!)
}
