/** The comments for components and hooks, each function once whichever context asked for it. */
import { type Place, fileOf, placeOf } from '../project/sources'
import type { Need } from '../readers/needs'
import { displayName } from '../readers/syntax'
import type { FunctionPath } from '../readers/types'
import type { Task } from '../task'
import type { ComponentPlan, Decision } from './types'

export interface ComponentDraft {
  path: FunctionPath
  volatile?: Decision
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
      .map(({ path, volatile }) => ({
        file: this.task.pathOf(fileOf(path)),
        line: placeOf(path).line!,
        name: displayName(path),
        volatile,
      }))
      .sort(byPlace)
  }
}
