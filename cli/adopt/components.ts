/** The comments for components and hooks, each function once whichever context asked for it. */
import { dirname } from 'node:path'
import type { NodePath } from '@babel/core'
import type { Node } from '@babel/types'
import { dependenciesOf } from '../project/packages'
import { type Place, fileOf, placeOf } from '../project/sources'
import type { Need } from '../readers/needs'
import { displayName } from '../readers/syntax'
import type { FunctionPath } from '../readers/types'
import type { Task } from '../task'
import type { ComponentPlan, Decision } from './types'

export interface ComponentDraft {
  path: FunctionPath
  volatile?: Decision
  /** For a plain function: itself or its statements, which get `@volatile caller` in place of that mark. */
  rarePlaces?: Set<NodePath>
  tag?: Decision
  /** The props that get `@method`, or `all` for one mark on the component. */
  methods?: 'all' | Node[]
}

export class Components {
  readonly drafts = new Map<FunctionPath, ComponentDraft>()

  constructor(private task: Pick<Task, 'placeOf' | 'pathOf' | 'named' | 'disk'>) {}

  of(path: FunctionPath): ComponentDraft {
    if (!this.drafts.has(path)) this.drafts.set(path, { path })
    return this.drafts.get(path)!
  }

  markVolatile(need: Need & { reader: FunctionPath }): void {
    const { reader, rarePlaces } = need
    if (!rarePlaces || ![...rarePlaces.keys()].every((place) => this.#canMark(place, reader))) {
      this.of(reader).volatile ??= this.#decisionFor(need)
      return
    }
    for (const [place, cause] of rarePlaces) {
      const draft = this.of(
        place.find((path) => path.isFunction() && !path.getFunctionParent()) as FunctionPath,
      )
      draft.volatile ??= this.#decisionFor(cause)
      ;(draft.rarePlaces ??= new Set()).add(place)
    }
  }

  #decisionFor(need: Need): Decision {
    return { action: 'add', reason: `${need.what} (${this.task.placeOf(need)})` }
  }

  /** Another package's build may lack the plugin, and on Preact the mark does nothing. */
  #canMark(place: NodePath, reader: FunctionPath): boolean {
    const { named, disk } = this.task
    const [own, readers] = [place, reader].map((path) => disk.packagesAround(dirname(fileOf(path))))
    const usesPreact = readers!.some((owner) => dependenciesOf(owner).includes('preact'))
    return named.has(fileOf(place)) && own![0] === readers![0] && !usesPreact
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
