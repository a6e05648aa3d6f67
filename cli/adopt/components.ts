/** The comments for components and hooks, each function once whichever context asked for it. */
import type { Node } from '@babel/types'
import { type Place, fileOf, placeOf } from '../project/sources'
import type { Need } from '../readers/needs'
import { displayName } from '../readers/syntax'
import type { FunctionPath } from '../readers/types'
import type { Task } from '../task'
import type { ComponentPlan, Decision } from './types'

export interface ComponentDraft {
  path: FunctionPath
  volatile?: Decision
  tag?: Decision
  /** The props that get `@method`, or `all` for one mark on the component. */
  methods?: 'all' | Node[]
}

export class Components {
  readonly drafts = new Map<FunctionPath, ComponentDraft>()

  constructor(private task: Pick<Task, 'placeOf' | 'pathOf'>) {}

  of(path: FunctionPath): ComponentDraft {
    if (!this.drafts.has(path)) this.drafts.set(path, { path })
    return this.drafts.get(path)!
  }

  markVolatile(need: Need & { reader: FunctionPath }): void {
    this.of(need.reader).volatile ??= {
      action: 'add',
      reason: `${need.what} (${this.task.placeOf(need)})`,
    }
  }

  plans(): ComponentPlan[] {
    const byPlace = (a: Place, b: Place): number =>
      a.file.localeCompare(b.file, 'en') || a.line! - b.line!
    return [...this.drafts.values()]
      .map(({ path, volatile, tag, methods }) => ({
        file: this.task.pathOf(fileOf(path)),
        line: placeOf(path).line!,
        name: displayName(path),
        volatile,
        tag,
        methods: methods === 'all' ? methods : methods?.length,
      }))
      .sort(byPlace)
  }
}
