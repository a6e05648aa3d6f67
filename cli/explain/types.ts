import type { KeyReport } from '../../babel-plugin/analyse'
import type { AnalysedComponent } from '../../babel-plugin/analyse-file'

/** A reader's use that rules `@method` out. */
export interface KeptBy {
  file: string
  line?: number
  reason: string
}

/** An annotated hook or a tagged context. */
export interface ExplainedHook {
  kind: 'hook' | 'context'
  name: string
  line: number
  keys: Map<string, KeyReport & { keptBy?: KeptBy[] }>
  hints: string[]
}

export interface ExplainedFile {
  file: string
  hooks: ExplainedHook[]
  components?: Pick<AnalysedComponent, 'name' | 'line' | 'elements'>[]
  code?: string
}
