/** What `adopt` decides. A `Report` is what `--json` prints. */
import type { Node } from '@babel/types'
import type { Kind } from '../../babel-plugin/analyse'
import type { Insertion } from '../project/decode'
import type { Problem } from '../output/format-problem'
import type { Site } from '../project/survey'

export interface Decision {
  /** `add` a comment, `keep` the one that is there, or `leave` the place without one. */
  action: 'add' | 'keep' | 'leave'
  reason: string
  /** It is safe, and found no place in the file as that is written. */
  isWaiting?: boolean
}

export interface KeyPlan {
  /** As it is once the comments are in. */
  kind: Kind
  /** How many readers take the key. */
  readers: number
  /** How many readers do not re-render when it changes, which all would below Context. */
  spared: number
  /** For a function that `@method` could steady. */
  mark?: Decision
  /** For data that a reader changes in place. */
  volatile?: Decision
}

export interface Plan {
  file: string
  line: number
  name: string
  kind: 'context' | 'hook'
  tag: Decision
  /** Each file that provides or reads it takes the tag, on the declaration or on the import. */
  sites: { file: string; line: number; tag: Decision }[]
  keys: Record<string, KeyPlan>
  readers: { name: string; file: string; line?: number; keys: string[]; followsAll: boolean }[]
  /** Places that may hold more readers. */
  unseen: { file: string; line?: number; reason: string }[]
}

/** A component or a hook that gets a comment of its own. */
export interface ComponentPlan {
  file: string
  line: number
  name: string
  volatile?: Decision
  tag?: Decision
  /** How many of its props get `@method`, or `all` where the component does. */
  methods?: 'all' | number
}

/** Something that the project needs before the comments have any effect. */
export interface SetupStep {
  /** The folder to run a command in, or the config to edit. */
  file: string
  description: string
  lines: string[]
}

export interface Report {
  found: Plan[]
  components: ComponentPlan[]
  /** The files that `--write` replaced. */
  written: string[]
  setup: SetupStep[]
  errors: Problem[]
}

/** The mark of a key, or with no key the tag. */
export interface Comment {
  site: Site
  key?: string
  decision: Decision
}

/** A comment that goes before a node. */
export interface Fixed {
  node: Node
  text: string
  /** It only saves renders, so it gives way to the formatter. */
  isOptional?: boolean
}

export interface Edit {
  insertions: Insertion[]
  /** The comments that have no place, and why. */
  refused: Map<Comment, string>
}
