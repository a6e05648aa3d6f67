/** Whether the search for an exported component came to an end in every file that it went through. */

/** What one file exports under a name. An import gives a list, with a file for each platform. */
export interface Lookup {
  /** If the file names the export, the imports that it is made of. An empty list is a dead end. */
  needs?: Lookup[][]
  /** If it does not, the files behind its `export *`. */
  stars: Lookup[]
}

/** Barrels may export each other, so none is asked twice. */
export function areFound(lookups: Lookup[], asked = new Set<Lookup>()): boolean {
  const isComplete = (lookup: Lookup): boolean =>
    asked.has(lookup) || lookup.needs!.every((next) => areFound(next, asked.add(lookup)))

  function isFound(lookup: Lookup): boolean {
    const reached = new Set([lookup])
    for (const { stars } of reached) for (const star of stars) reached.add(star)
    const naming = [...reached].filter(({ needs }) => needs)
    return naming.length > 0 && naming.every(isComplete)
  }
  return lookups.length > 0 && lookups.every(isFound)
}
