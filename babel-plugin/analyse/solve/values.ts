/** Says what a variable holds: what it is declared as, and then whatever the file does to it. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../../errors'
import { isVolatileAs } from '../../find/words'
import { isCall, isNullish, returnedBy, unwrap } from '../../syntax'
import { isChange } from '../effects'
import { remember } from '../remember'
import { type Named, isInModule, ownerOf } from '../scope/variables'
import { Expressions } from './expressions'
import { CERTAIN, LATE, OF_PART, createMutations } from './mutations'
import { type Value, at, computed, mutated, rebuiltAmong } from './value'

const SHORT_CHAIN = 50

export class Values extends Expressions {
  private mutationsOf = createMutations(this.effects)

  ofVariable = remember(
    (binding: Binding): Value => {
      if (isInModule(binding) && binding.kind !== 'module') this.names.variables.open(binding.path)
      const declared = this.declared(binding)
      const own = declared.mark ? declared : this.used(this.reassigned(declared, binding), binding)
      const value = this.completed?.(own, binding) ?? own
      if (!isInModule(binding) || value.isWrittenLate) return value
      // A module runs once, so nothing in it is rebuilt.
      const type = value.type === 'literal' ? 'computed' : value.type
      const what = value.level ? value.what : at('from module scope', binding.identifier)
      return { ...value, type, what, isSteady: true, rebuilt: undefined, arms: undefined }
    },
    // For `var a = b, b = a`.
    ({ identifier }) => computed([], at('a value', identifier)),
  )

  /** Lets a subclass add what it knows of a variable. */
  protected completed?(value: Value, binding: Binding): Value

  /** Goes through a function's variables in source order, so that a long chain is no deep recursion. */
  prepare = remember((fn: t.Node): void => {
    const { variables } = this.names.variables.bodyOf(fn)
    for (const variable of variables.toSorted(
      (a, b) => a.identifier.start! - b.identifier.start!,
    )) {
      const own = this.functionOf(this.ofVariable(variable))
      if (own) this.givesValue(own)
    }
  })

  /** The same, unless the function has too few variables for a chain of them to fill the stack. */
  prepareIfLong = (fn: t.Node): void => {
    if (this.names.variables.bodyOf(fn).variables.length > SHORT_CHAIN) this.prepare(fn)
  }

  /** Where the file changes something that an object holds, if it does. */
  mutationInside = (named: Named): string | undefined =>
    [...this.mutationsOf(named)].find(([found]) => found & OF_PART)?.[1].end

  // A change of the state itself shows in the copy that the reducer must return.
  protected mutationBy(reducer: t.Function): string | undefined {
    const [state] = reducer.params
    for (const binding of state ? this.names.variables.bodyOf(reducer).variables : []) {
      const steps = this.names.stepsIn(state!).get(binding.identifier)
      if (!steps) continue
      const isPart = steps.findLast(({ node }) => node.type !== 'AssignmentPattern')?.key
      const cause = isPart
        ? [...this.mutationsOf(binding).values()][0]?.end
        : this.mutationInside(binding)
      if (cause) return cause
    }
  }

  /** Follows the pattern down to the variable. */
  private declared(binding: Binding): Value {
    const { kind, identifier, path } = binding
    const { node, parent } = path
    if (kind === 'module') return { type: 'given', level: 'unseen', what: 'an import' }
    const [pattern, init] = t.isVariableDeclarator(node) ? [node.id, node.init] : [node]
    const loop = path.parentPath!.parent
    let value = computed([t.isForOfStatement(loop) ? loop.right : node], at('declared', identifier))
    if (kind === 'param') value = { type: 'given', what: at('a parameter', identifier) }
    else if (init || t.isFunction(node)) value = this.of(init ?? node)

    const isPair = value.type === 'pair'
    const steps = this.names.stepsIn(pattern).get(identifier) ?? []
    for (const { key, node: step } of steps) {
      if (step.type !== 'AssignmentPattern') value = this.ofPart(value, key, init ?? step)
      else if (!value.isSteady) {
        const type = value.type === 'given' || value.type === 'state' ? value.type : 'computed'
        const from = [...(init ? [init] : []), step.right]
        const rebuilt = rebuiltAmong([value, this.of(step.right)])
        value = { type, level: value.level, what: value.what, from, rebuilt }
      }
      if (step.type === 'RestElement') value = { ...value, rebuilt: Infinity }
    }
    // `const [store] = useState(createStore)`
    const isNeverSet =
      isPair && steps.length === 1 && t.isArrayPattern(pattern) && !pattern.elements[1]
    const isMade =
      value.maker || value.from?.some((first) => /^(given|computed)$/.test(this.of(first).type))
    if (
      isNeverSet &&
      isMade &&
      value.type === 'state' &&
      this.names.hooks.ofReact(unwrap(init!)) === 'useState'
    ) {
      value = { ...value, isSteady: true }
    }
    const places = [node, init, identifier, t.isVariableDeclaration(parent) ? parent : null]
    return this.marked(value, [...places, ...steps.map((step) => step.node)], binding)
  }

  /** Applies the mark that stands on any of these places. */
  marked(value: Value, places: (t.Node | null | undefined)[], binding?: Binding): Value {
    const { word: mark, comment } = this.names.marks.take(...places) ?? {}
    if (!mark) return value
    const what = `marked @${mark} on line ${comment!.loc?.start.line}`
    if (mark === 'volatile')
      return {
        type: 'computed',
        level: 'volatile',
        mark,
        what,
        isShallow: isVolatileAs(comment!, 'shallow'),
      }
    const { type } = this.keptBy(value)
    if (/^(primitive|literal|ref|pair|state)$/.test(type)) {
      throw new SourceError('METHOD_NOT_A_FUNCTION', comment!, value.what)
    }
    // In `const [on, flip] = useFlag()` it may stand on data too, which stays a capture.
    const isCalled = binding?.referencePaths.some(({ key }) => key === 'callee')
    return { type: isCalled || type === 'function' ? 'function' : 'given', mark, what }
  }

  private reassigned(first: Value, binding: Binding): Value {
    const { kind, path, scope } = binding
    const writes = this.names.variables.writesTo(binding)
    // `if (a) var f = …` leaves `f` undefined in some renders, and so does a `return` above it.
    const [exit] = kind === 'var' ? this.names.variables.bodyOf(scope.block).returns : []
    const isInBody = isInModule(binding) || path.parentPath!.parentPath!.parent === scope.block
    const mayBeUnset = kind === 'var' && (!isInBody || (exit && exit.node.end! <= path.node.start!))
    if (writes.length === 0 && !mayBeUnset) return first

    const late = [...writes, path].find((write) => this.effects.isLate(write, binding))
    const from = [path, ...writes].flatMap(({ node }) => {
      if (node.type === 'VariableDeclarator') return node.init ?? []
      return t.isFunction(node) ? node : ((node as t.AssignmentExpression).right ?? [])
    })
    const value = computed(from, at('assigned', (late ?? writes[0] ?? path).node))
    const isPlain = writes.every(({ node }) => 'left' in node && t.isIdentifier(node.left))
    if (late) return { ...value, isWrittenLate: true }
    return isPlain ? { ...value, rebuilt: rebuiltAmong([first, ...from.map(this.of)]) } : value
  }

  private used(value: Value, binding: Binding): Value {
    const { effects } = this
    const { type, level, isSteady } = value
    if (type === 'primitive' || level === 'volatile') return value
    const mutations = [...this.mutationsOf(binding)]
    const [, cause] = mutations.find(([found]) => this.outlivesRender(found, value, binding)) ?? []
    if (cause)
      return { ...mutated(cause.end), type: type === 'given' ? type : 'computed', isSteady }
    if (type === 'ref') {
      // React assigns it for `ref={slot}`, and so may any code that is handed it.
      const isAssigned = mutations.length > 0 || effects.isLent(binding)
      return isAssigned ? { ...value, isWrittenLate: true } : value
    }

    // What is put into it while it is being built.
    const added = effects.usesOf(binding).flatMap((use) => (isChange(use) ? use.path.parent : []))
    if (type === 'function') {
      const isLocal = value.node && !isSteady && !isInModule(binding)
      if (isLocal && effects.isOfferedAndChosen(binding) && this.givesValue(value.node!))
        return computed(
          [value.node!, ...added],
          at('an arm of a choice, declared', binding.identifier),
        )
      const isDecorated = mutations.some(([found]) => found & CERTAIN)
      const isListener = !isSteady && !isInModule(binding) && effects.isRemovedByIdentity(binding)
      if (!value.node || !(isDecorated || isListener)) return value
      const what = isDecorated ? 'a function with properties' : 'a listener removed by its identity'
      return computed([value.node, ...added], at(`${what}, declared`, binding.identifier))
    }
    if (value.binding || type === 'pair') return value
    const rebuilt =
      value.rebuilt !== undefined && effects.hasIdentity(binding) ? undefined : value.rebuilt
    return { ...value, binding, rebuilt, from: [...(value.from ?? []), ...added] }
  }

  /** Whether a mutation changes an object that readers may already hold. */
  private outlivesRender(mutation: number, value: Value, binding: Binding): boolean {
    const { type, level, rebuilt } = value
    if (type === 'function') return false
    if (type === 'ref') return (mutation & (OF_PART | CERTAIN)) === OF_PART
    // `actions.set(0)` is no `Map#set`, and `router.push(path)` no `Array#push`.
    const kept = this.keptBy(value)
    const isRecord = t.isObjectExpression(kept.node) && !(mutation & OF_PART)
    const hasOwnMethods = isRecord || kept.type === 'function' || (type === 'given' && level)
    if (hasOwnMethods && !(mutation & CERTAIN)) return false
    const isFresh = type === 'literal' || rebuilt === Infinity
    return !!(mutation & LATE) || (!isFresh && this.names.subjects.has(ownerOf(binding.scope)))
  }

  /** Whether a call can give something to show. `() => setCount(1)` cannot, nor can a promise. */
  givesValue = remember(
    (fn: t.Node): boolean => {
      if (!t.isFunction(fn) || fn.generator) return true
      if (fn.async) return false
      return this.effects.mentionsIn(fn).tellsCaller || returnedBy(fn).some(this.isShowable)
    },
    () => true,
  )

  private isShowable = (expression: t.Node): boolean => {
    const node = unwrap(expression)
    if (!isCall(node)) return !isNullish(node)
    const callee = this.of(node.callee)
    const fn = this.functionOf(callee)
    if (fn) return this.givesValue(fn)
    // React's own setters are the functions that have no code.
    return callee.type !== 'function' || !!callee.mark
  }
}
