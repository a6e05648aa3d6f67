import { toJson } from '../output/layout'
import type { ExplainedFile } from './types'

export function formatJson(files: ExplainedFile[]): string {
  return toJson(
    files.flatMap(({ file, hooks, components = [] }) => [
      ...hooks.map(({ name, line, keys }) => ({
        file,
        hook: name,
        line,
        // Unlike an assignment, `fromEntries` keeps a key named `__proto__`.
        keys: Object.fromEntries(
          [...keys].map(([key, { kind, captures, reason, keptBy }]) => [
            key,
            { kind, captures, reason, keptBy },
          ]),
        ),
      })),
      ...components.map(({ name, line, elements }) => ({
        file,
        hook: name,
        line,
        keys: {},
        elements: elements.map(({ name, line, props }) => ({
          name,
          line,
          props: props.map(({ name, kind, reason }) => ({ name, kind, reason })),
        })),
      })),
    ]),
  )
}
