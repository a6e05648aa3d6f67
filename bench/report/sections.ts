/** Puts each text between its markers: `<!-- bench:NAME -->` and `<!-- /bench:NAME -->`. */
export function fillSections(page: string, sections: Record<string, string>): string {
  return Object.entries(sections).reduce((filled, [name, text]) => {
    const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]
    const start = filled.indexOf(open)
    const end = filled.indexOf(close, start)
    if (start < 0 || end < 0) {
      throw new Error(`The page has no place for the ${name} figures. Add ${open} and ${close}.`)
    }
    return `${filled.slice(0, start)}${open}\n\n${text}\n\n${filled.slice(end)}`
  }, page)
}
