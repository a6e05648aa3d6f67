/** Says what a variable holds: what it is declared as, and then whatever the file does to it. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../../errors'
import type { Mark } from '../../find/marks'
import { calleeName, isCall, isNullish, returnedBy, unwrap } from '../../syntax'
import { remember } from '../remember'
import { isInModule } from '../scope/variables'
import { Expressions, isState } from './expressions'
import { type Mutation, createMutations } from './mutations'
import { type Value, at, computed, rebuiltAmong } from './value'

export class Values extends Expressions {
  private mutationsOf = createMutations(this.effects)

  ofVariable = remember(
    (binding: Binding): Value => {
      const { variables, marks } = this.names
      const { node, parent } = binding.path
      if (isInModule(binding) && binding.kind !== 'module') variables.open(binding.path)
      const { value, places } = this.declared(binding)
      const mark = marks.take(node, ...places, t.isVariableDeclaration(parent) ? parent : null)
      if (mark) return this.marked(value, mark, binding)

      const writes = variables.writesTo(binding)
      const isReassigned = writes.length > 0 || this.mayBeUnset(binding)
      const used = this.afterUses(
        isReassigned ? this.reassigned(value, binding, writes) : value,
        binding,
      )
      return isInModule(binding) ? inModule(used, binding) : used
    },
    // For `var a = b, b = a`.
    ({ identifier }) => computed([], at('a value', identifier)),
  )

  /** Follows the pattern down to the variable, and lists the nodes on which a mark may stand. */
  private declared(binding: Binding): { value: Value; places: t.Node[] } {
    const { kind, identifier, path } = binding
    const { node } = path
    let value: Value
    if (kind === 'module') {
      value = { type: 'other', source: 'import', level: 'unseen', what: 'an import' }
    } else if (kind === 'param') {
      value = { type: 'other', source: 'prop', what: at('a parameter', identifier) }
    } else if (!t.isVariableDeclarator(node)) {
      value = t.isFunction(node) ? this.of(node) : computed([node], at('declared', identifier))
    } else if (node.init) value = this.of(node.init)
    else {
      const loop = path.parentPath!.parent
      value = computed(t.isForOfStatement(loop) ? [loop.right] : [], at('declared', identifier))
    }

    const [pattern, init] = t.isVariableDeclarator(node) ? [node.id, node.init] : [node]
    const steps = this.names.stepsIn(pattern).get(identifier) ?? []
    for (const { key, node: step } of steps) {
      if (step.type !== 'AssignmentPattern') value = this.ofPart(value, key, init ?? step)
      else if (value.type !== 'setter') {
        const rebuilt = rebuiltAmong([value, this.of(step.right)])
        const given = value.type === 'other' ? value : computed(init ? [init] : [], value.what)
        value = { ...given, rebuilt, from: [...(given.from ?? []), step.right] }
      }
      if (step.type === 'RestElement') value = { ...value, rebuilt: Infinity }
    }
    if (t.isArrayPattern(pattern) && pattern.elements.length === 1 && steps.length === 1) {
      const isMade =
        isState(value) &&
        (('maker' in value && value.maker) ||
          /Call|New|Member|Identifier/.test(value.from![0]?.type ?? ''))
      if (isMade && this.names.hooks.ofReact(unwrap(init!)) === 'useState')
        value = { ...value, isSteady: true }
    }
    return {
      value,
      places: [...(init ? [init] : []), identifier, ...steps.map((step) => step.node)],
    }
  }

  /** Applies a mark to the value that it stands on. */
  marked(value: Value, { word, comment }: Mark, binding?: Binding): Value {
    const what = `marked @${word} on line ${comment.loc?.start.line}`
    if (word === 'volatile') return { type: 'other', source: 'code', level: 'volatile', what }
    const kept =
      value.type === 'memo' && value.results.length === 1 ? this.of(value.results[0]!) : value
    if (/^(primitive|literal|ref|pair)$/.test(kept.type) || isState(value)) {
      throw new SourceError('METHOD_NOT_A_FUNCTION', comment, value.what)
    }
    const isCalled = binding?.referencePaths.some(({ key }) => key === 'callee')
    return { type: 'method', isFunction: !!isCalled || !!this.functionOf(value), what }
  }

  /** `if (a) var f = …` leaves `f` undefined in some renders, and so does a `return` above it. */
  private mayBeUnset({ kind, path, scope }: Binding): boolean {
    if (kind !== 'var' || !scope.path.isFunction()) return false
    const [exit] = this.names.bodyOf(scope.path).exits
    const isInBody = path.parentPath?.parentPath?.parent === scope.block
    return !isInBody || (!!exit && exit.node.end! <= path.node.start!)
  }

  private reassigned(first: Value, binding: Binding, writes: NodePath[]): Value {
    const late = [...writes, binding.path].find((write) => this.effects.isLate(write, binding))
    const from = [binding.path, ...writes].flatMap(({ node }) => {
      if (node.type === 'VariableDeclarator') return node.init ?? []
      return t.isFunction(node) ? node : ((node as t.AssignmentExpression).right ?? [])
    })
    const what = at(
      late && isInModule(binding) ? 'a module variable, assigned' : 'assigned',
      (late ?? writes[0] ?? binding.path).node,
    )
    if (late) return { ...computed(from, what), isWrittenLate: true }
    const isPlain = writes.every(
      ({ node }) => t.isAssignmentExpression(node) && t.isIdentifier(node.left),
    )
    const rebuilt = isPlain
      ? rebuiltAmong([first, ...from.map((node) => this.of(node))])
      : undefined
    return { ...computed(from, what), rebuilt }
  }

  private afterUses(value: Value, binding: Binding): Value {
    const { effects } = this
    if (value.type === 'primitive' || value.type === 'method') return value
    const mutations = this.mutationsOf(binding)
    const mutation = mutations.find((found) => this.outlivesRender(found, value, binding))
    if (mutation) {
      const source = value.type === 'other' && value.source === 'hook' ? 'hook' : 'code'
      const level = value.type === 'other' && value.level === 'volatile' ? value.level : 'mutable'
      return { type: 'other', source, level, isSteady: value.isSteady, what: mutation.what }
    }
    if (value.type === 'ref') return mutations.length > 0 ? { ...value, isAssigned: true } : value

    // What is put into it while it is being built.
    const added = effects
      .usesOf(binding)
      .flatMap(({ effect, path }) =>
        effect === 'assign' || effect === 'mutate' ? path.parent : [],
      )
    if (value.type === 'function') {
      if (mutations.some(({ isCertain }) => isCertain)) {
        return computed(
          [value.node, ...added],
          at('a function given a property, declared', binding.identifier),
        )
      }
      if (value.isSteady || isInModule(binding) || !effects.isRemovedByIdentity(binding))
        return value
      return computed(
        [value.node],
        at('a listener that is removed by its identity, declared', binding.identifier),
      )
    }
    if (value.binding || value.type === 'pair' || value.type === 'setter') return value
    const rebuilt =
      value.rebuilt === undefined || effects.hasIdentity(binding) ? undefined : value.rebuilt
    return { ...value, binding, rebuilt, from: [...(value.from ?? []), ...added] }
  }

  /** Whether a mutation changes an object that readers may already hold. */
  private outlivesRender(
    { isInside, isLate, isCertain }: Mutation,
    value: Value,
    binding: Binding,
  ): boolean {
    const kept =
      value.type === 'memo' && value.results.length === 1 ? this.of(value.results[0]!) : value
    // `actions.set(0)` is no `Map#set`, and `router.push(path)` no `Array#push`.
    const hasOwnMethods =
      kept.type === 'function' ||
      (kept.type === 'literal' && !isInside && t.isObjectExpression(kept.node)) ||
      (value.type === 'other' && (value.source === 'hook' || value.source === 'import'))
    if (hasOwnMethods && !isCertain) return false
    if (value.type === 'ref') return isInside && !isCertain
    if (value.type === 'function') return false
    const isBeingBuilt =
      value.type === 'literal' ||
      value.rebuilt === Infinity ||
      !this.names.subjects.has(binding.scope.getFunctionParent()?.block as t.Node)
    return isLate || !isBeingBuilt
  }

  /** Whether a call can give something to show. `() => setCount(1)` cannot, nor can a promise. */
  givesValue = remember(
    (fn: t.Node): boolean => {
      if (!t.isFunction(fn)) return true
      if (fn.async) return false
      return (
        fn.generator ||
        !!this.effects.mentionsIn(fn).tellsCaller ||
        returnedBy(fn).some((node) => this.isShowable(unwrap(node)))
      )
    },
    () => true,
  )

  private isShowable(node: t.Node): boolean {
    if (!isCall(node)) return !isNullish(node) && node.type !== 'AssignmentExpression'
    const callee = this.of(node.callee)
    const fn = this.functionOf(callee)
    if (fn) return this.givesValue(fn)
    return callee.type !== 'setter' && !/^(set[A-Z]|dispatch$)/.test(calleeName(node) ?? '')
  }
}

/** A module runs once, so nothing in it is rebuilt. */
function inModule(value: Value, { identifier }: Binding): Value {
  const steady = { isSteady: true, rebuilt: undefined }
  if (value.type === 'function')
    return { ...value, ...steady, what: at('a module function', identifier) }
  if (value.type === 'literal') return { ...computed(value.from!, 'from module scope'), ...steady }
  if (value.type !== 'other') return { ...value, ...steady }
  if (value.isWrittenLate) return value
  return {
    ...value,
    ...steady,
    arms: undefined,
    what: value.level ? value.what : 'from module scope',
  }
}
