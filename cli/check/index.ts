/** `bridged check`: whether every tagged file compiles, and every `@method` is used in handlers. */
import { resolve } from 'node:path'
import type { Options } from '../arguments'
import { compile } from '../compile'
import { decode } from '../decode'
import { CliError } from '../errors'
import { type Problem, formatProblem } from '../format-problem'
import { count, countKinds, toJson } from '../layout'
import { judge } from '../readers/judge'
import type { Use } from '../readers/types'
import type { Surveyed } from '../survey'
import type { Task } from '../task'

export function check({ paths, json, inPlaceHooks }: Options, task: Task): void {
  const { cwd, out, style } = task.host
  const files = task.survey(paths, { inPlaceHooks })
  for (const { path, bytes } of files) {
    try {
      compile(decode(bytes), resolve(cwd, path), inPlaceHooks)
    } catch (error) {
      task.complain(path, error)
    }
  }

  const all = files.flatMap(({ found }) => found)
  const readerships = task.findReaders(all.filter((found) => marksOf(found).length > 0))
  const unchecked = new Map<string, Problem>()
  for (const found of all) {
    for (const [key, line] of marksOf(found)) {
      const mark = task.placeOf({ file: found.file, line })
      for (const use of judge(key, readerships.get(found)!).obstacles) {
        // A handler that goes on after an `await` is still a handler.
        if (use.kind === 'late') continue
        if (isMisuse(use)) {
          const fault = `\`${key}\` of ${found.name} is a @method, and ${use.what}.`
          const fix = `Remove the mark (${mark}), or use it in handlers only.`
          const loc = { line: use.line!, column: use.column }
          task.complain(
            task.pathOf(use.file),
            new CliError('METHOD_MISUSED', `${fault} ${fix}`, loc),
          )
        } else {
          const message = `The marks of ${found.name} are not checked from here on: ${use.what}.`
          unchecked.set(`${task.placeOf(use)}: ${message}`, {
            file: task.pathOf(use.file),
            line: use.line,
            message,
          })
        }
      }
    }
  }

  if (json) return out(toJson({ errors: task.problems, unchecked: [...unchecked.values()] }))
  for (const note of unchecked.values()) out(formatProblem(note))
  const marks = count(all.flatMap(marksOf).length, 'mark')
  const checked = all.length > 0 ? `${countKinds(all)} with ${marks}` : count(task.searched, 'file')
  const errors = task.problems.length > 0 ? count(task.problems.length, 'error') : 'no errors'
  out(`${style.dim(`Checked ${checked}: ${errors}.`)}\n`)
}

const marksOf = ({ markable }: Surveyed): [key: string, line: number][] =>
  [...markable].filter(([, { isMarked }]) => isMarked).map(([key, { line }]) => [key, line])

/** Where the whole result escapes, nothing shows that the function is used at all. */
const isMisuse = ({ kind, key }: Use): boolean => kind !== 'unseen' && key !== ''
