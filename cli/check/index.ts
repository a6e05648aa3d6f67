/** `bridged check`: whether every tagged file compiles, and every `@method` is used in handlers, and no reader lacks a `@volatile`. */
import { missingCompiler } from '../adopt/setup'
import type { Options } from '../arguments'
import { CliError } from '../errors'
import { type Problem, formatProblem } from '../output/format-problem'
import { type Need, fixFor, needsOf } from '../readers/needs'
import { count, toJson } from '../output/layout'
import { judge } from '../readers/judge'
import type { Place, Use } from '../readers/types'
import type { Site } from '../project/survey'
import { checkProps, needsOfComponent } from './components'
import { IGNORED_MARK } from '../../babel-plugin/errors'
import type { Task } from '../task'

export function check({ paths, json, strict, inPlaceHooks }: Options, task: Task): void {
  const { out, style } = task.host
  const shared = task.survey(paths, { inPlaceHooks }, true)
  const commented = task.commented(inPlaceHooks)
  const named = commented.filter(({ file }) => task.named.has(file))
  const readerships = task.findReaders(shared, (site) => site.isTagged)
  const isNamed = ({ file }: Place): boolean => task.named.has(file)
  const missing = new Map<string, Problem>()
  function warn(need: Need, name: string, places: Place[]): void {
    const fault = `${need.what}. ${fixFor(need, task.placeOf)}.`
    const id = task.placeOf(need) + fault
    if (missing.has(id) || ![need, ...places].some(isNamed)) return
    const file = task.pathOf(need.file)
    missing.set(id, { file, line: need.line, message: `Warning for ${name}: ${fault}` })
    if (strict) task.complain(file, new CliError('VOLATILE_MISSING', fault, { line: need.line! }))
  }
  for (const sites of shared) {
    const tagged = sites.filter(({ isTagged }) => isTagged)
    for (const need of needsOf(tagged, readerships.get(sites[0])!, task.renders))
      warn(need, sites[0].name, tagged)
  }
  for (const { file, components } of commented) {
    for (const component of components) {
      for (const need of needsOfComponent(component, task.renders))
        warn(need, component.name, [{ file }])
      checkProps(component, task)
    }
  }
  const ignored = named.flatMap(({ file, ignored }) =>
    ignored.map(({ loc }) => ({
      file: task.pathOf(file),
      line: loc?.start.line,
      message: IGNORED_MARK,
    })),
  )
  const withTags = [...task.tagged, ...named.filter(({ components }) => components.length > 0)]
  const files = withTags.map(({ file }) => file)
  // Never an error: a config may get the plugin through a package, which is not followed.
  const unbuilt = missingCompiler(files, task.host.cwd, task.disk).map(({ file }) => ({
    file: task.pathOf(file),
    message:
      'Warning: the bridged-hooks plugin was not found in this config, and without it the comments ' +
      'do nothing. `bridged adopt` prints the lines to add.',
  }))
  const warnings = [...(strict ? [] : missing.values()), ...ignored, ...unbuilt]

  const unchecked = new Map<string, Problem>()
  for (const site of shared.flat().filter(({ isTagged }) => isTagged)) {
    for (const [key, line] of marksOf(site)) {
      const mark = task.placeOf({ file: site.file, line })
      for (const use of judge(key, readerships.get(site)!).obstacles) {
        // A handler that goes on after an `await` is still a handler.
        if (use.kind === 'late' || ![site, use].some(isNamed)) continue
        if (isMisuse(use)) {
          const fault = `\`${key}\` of ${site.name} is a @method, and ${use.what}.`
          const fix = `Remove the mark (${mark}), or use it in handlers only.`
          const loc = { line: use.line!, column: use.column }
          task.complain(
            task.pathOf(use.file),
            new CliError('METHOD_MISUSED', `${fault} ${fix}`, loc),
          )
        } else {
          const message = `The marks of ${site.name} are not checked from here on: ${use.what}.`
          unchecked.set(`${task.placeOf(use)}: ${message}`, {
            file: task.pathOf(use.file),
            line: use.line,
            message,
          })
        }
      }
    }
  }

  const notes = [...unchecked.values()]
  if (json) return out(toJson({ errors: task.problems, warnings, unchecked: notes }))
  for (const note of [...warnings, ...notes]) out(formatProblem(note))
  const all = task.tagged.flatMap(({ sites }) => sites)
  const tags = all.length + named.flatMap(({ components }) => components).length
  const marks = count(
    all.flatMap(marksOf).length + named.flatMap(({ volatile }) => volatile).length,
    'mark',
  )
  const checked = tags > 0 ? `${count(tags, 'tag')} and ${marks}` : count(task.named.size, 'file')
  const errors = task.problems.length > 0 ? count(task.problems.length, 'error') : 'no errors'
  out(`${style.dim(`Checked ${checked}: ${errors}.`)}\n`)
}

/** The reason gives the mark's line, which is not the key's where it stands on a declaration. */
function marksOf({ markable, keys }: Site): [key: string, line: number][] {
  return [...markable]
    .filter(([, { isMarked }]) => isMarked)
    .map(([key, { line }]) => {
      const [, markLine = line] = /@method on line (\d+)/.exec(keys.get(key)!.reason) ?? []
      return [key, Number(markLine)]
    })
}

/** Where the whole result escapes, or a handler does, nothing shows that the function is misused. */
const isMisuse = ({ kind, key }: Use): boolean =>
  kind !== 'unseen' && kind !== 'doubt' && key !== ''
