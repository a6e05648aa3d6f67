import type { BabelFile } from '@babel/core'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { type Chain, findTargets } from './targets'
import { hasWord } from './words'

export interface Mark {
  word: 'method' | 'volatile'
  comment: t.Comment
  /** The node that it stands before, if there is one. */
  chain?: Chain
}

/** The `@method` and `@volatile` comments of a file, and which of them the analysis has asked for. */
export class Marks {
  private byNode = new Map<t.Node, Mark>()
  private unused = new Set<Mark>()

  /** @param functions The hooks and components in which a mark can stand. */
  constructor(file: BabelFile, functions: Set<t.Node>) {
    const marks: Mark[] = (file.ast.comments ?? []).flatMap((comment) =>
      (['method', 'volatile'] as const)
        .filter((word) => hasWord(comment, word))
        .map((word) => ({ word, comment })),
    )
    if (marks.length === 0) return
    const targets = findTargets(
      file,
      marks.map((mark) => mark.comment),
    )

    for (const mark of marks) {
      mark.chain = targets.get(mark.comment)
      const [target, ...ancestors] = mark.chain ?? []
      const isInside = ancestors.some((node) => functions.has(node))
      if (isJsDocMethodTag(mark, isInside)) continue
      if (!target || !isInside) {
        this.unused.add(mark)
        continue
      }
      if (endsALine(mark.comment, target, ancestors[0]!)) {
        throw new SourceError('TRAILING_MARK', mark.comment, mark.word)
      }
      const node = valueOf(target)
      const other = this.byNode.get(node)
      if (other?.word === mark.word) continue
      if (other) throw new SourceError('CONFLICTING_MARKS', mark.comment)
      this.byNode.set(node, mark)
      this.unused.add(mark)
    }
  }

  /** Whether any stands inside the hooks and components. */
  get areInside(): boolean {
    return this.byNode.size > 0
  }

  /** The mark on any of these nodes, which all stand for one value. */
  take(...nodes: (t.Node | null | undefined)[]): Mark | undefined {
    let found: Mark | undefined
    for (const node of nodes) {
      const mark = node && this.byNode.get(node)
      if (!mark) continue
      if (found && found.word !== mark.word)
        throw new SourceError('CONFLICTING_MARKS', mark.comment)
      this.unused.delete((found = mark))
    }
    return found
  }

  /** Takes the marks that are left and pass the test. */
  takeWhere(test: (mark: Mark) => boolean): Mark[] {
    return this.leftOver().filter((mark) => test(mark) && this.unused.delete(mark))
  }

  /** Those that the analysis has asked for. */
  taken(): Mark[] {
    return [...this.byNode.values()].filter((mark) => !this.unused.has(mark))
  }

  /** Those that stand on no key or declaration of a shared value. */
  leftOver(): Mark[] {
    return [...this.unused]
  }
}

/** A mark before `value={…}` is on its expression. */
function valueOf(target: t.Node): t.Node {
  const value = t.isJSXAttribute(target) ? target.value : undefined
  return t.isJSXExpressionContainer(value) ? value.expression : target
}

/** JSDoc has a `@method` tag of its own: any outside those functions, and `@method name` inside. */
function isJsDocMethodTag({ word, comment }: Mark, isInside: boolean): boolean {
  if (word !== 'method' || comment.type !== 'CommentBlock' || comment.value[0] !== '*') return false
  return !isInside || /@method[ \t]+[\p{ID_Continue}$#.]+\s*$/mu.test(comment.value)
}

/** In `a, // @method⏎ b` the parser gives the comment to `b`, and its author meant `a`. */
export function endsALine(comment: t.Comment, target: t.Node, parent: t.Node): boolean {
  const line = comment.loc?.start.line
  if (comment.loc?.end.line === target.loc?.start.line) return false
  return (t.VISITOR_KEYS[parent.type] ?? []).some((key) => {
    const siblings = parent[key as keyof t.Node] as unknown
    return Array.isArray(siblings) && siblings[siblings.indexOf(target) - 1]?.loc?.end.line === line
  })
}
