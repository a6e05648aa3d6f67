/** Runs the analysis on components, and finds the `@method` that marks all of one's handlers. */
import type { BabelFile } from '@babel/core'
import { analyseElements } from './analyse/elements'
import { Names } from './analyse/scope'
import type { ElementAnalysis } from './analyse/types'
import { functionAt } from './find/function-at'
import type { Marks } from './find/marks'
import type { Component } from './find/tagged-components'
import { pathTo } from './find/targets'
import { hasWord } from './find/words'
import type { Options } from './options'
import { lineOf } from './syntax'

export interface AnalysedComponent extends Component, ElementAnalysis {
  line: number
  /** It has `@method`, so every `on…` prop that it writes for a component is a method. */
  marksHandlers: boolean
}

/** Which elements a report must have. By default, all. */
export interface Wanted {
  /** Those whose name passes, with the elements in their props and children. */
  names?: (name: string) => boolean
  /** None where no mark could bear on them. Only a mark can make an element's analysis fail. */
  onlyIfMarked?: boolean
}

export function analyseEach(
  components: Component[],
  file: BabelFile,
  marks: Marks,
  options: Options,
  wanted: Wanted = {},
): AnalysedComponent[] {
  if (components.length === 0) return []
  // Not those of the hooks and contexts, for which a value that is a prop has left the function.
  const names = new Names(file.path, marks, options)
  return components.map(({ name, path, tags }) => {
    const own = marks.takeWhere(
      ({ word, chain }) =>
        word === 'method' &&
        !!chain &&
        !chain.slice(1).includes(path.node) &&
        functionAt(pathTo(file.path, chain)).node === path.node,
    )
    const marksHandlers = own.length > 0 || tags.some((tag) => hasWord(tag, 'method'))
    const analysis =
      wanted.onlyIfMarked && !marksHandlers && !marks.areInside
        ? { elements: [], helperCalls: [], helperLists: [] }
        : analyseElements(path, names, marksHandlers, wanted.names)
    return { name, path, tags, line: lineOf(path.node), marksHandlers, ...analysis }
  })
}
