/** The origin of a variable: its initialiser, and then whatever the file does to it. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Member, isCall, isLiteral, keyOf, unwrap } from '../syntax'
import { isUnsubscribedByIdentity } from './identity-use'
import { hiddenIn, keepsState } from './kept-state'
import { isBuiltInMethod } from './mutation-sites'
import { type Mutation, isCertain, isLikely } from './mutations'
import { type Origin, at } from './origin'
import type { Origins } from './origins'
import type { Surroundings } from './surroundings'
import { skipTypes } from './variables'

export function originOfDeclaration(origins: Origins, binding: Binding): Origin {
  const { around } = origins
  if (binding.scope.path.isProgram()) return inModule(around, binding)

  const { node, parent } = binding.path
  const { origin, marked } =
    node.type === 'VariableDeclarator'
      ? ofDeclarator(origins, binding, node)
      : { origin: ofOtherDeclaration(origins, binding), marked: [] }
  const mark = around.marks.take(node, ...marked, t.isVariableDeclaration(parent) ? parent : null)
  if (mark) return origins.marked(origin, mark)

  const writes = around.variables.writesTo(binding)
  if (writes.length > 0 || mayBeUnset(around, binding)) return reassigned(around, binding, writes)
  return afterUses(afterMutations(around, origin, binding), binding)
}

function inModule(around: Surroundings, binding: Binding): Origin {
  const { variables, mutations, timing } = around
  const { path, identifier, kind } = binding
  if (variables.writesTo(binding).some((write) => timing.isLate(write, binding))) {
    return { type: 'value', from: [], hides: 'state', what: at('a module variable', identifier) }
  }
  const init = path.isVariableDeclarator() ? path.node.init : kind !== 'module' && path.node
  const node = init ? unwrap(init) : undefined
  const isMade = !!node && (isLiteral(node) || isCall(node) || node.type === 'NewExpression')

  // A module that fills its own tables as it loads has finished before any render.
  const mutation = mutations.lateOf(binding)
  if (isMade ? isLikely(mutation) : isCertain(mutation)) return mutated(mutation!)
  if (t.isFunction(node)) return { type: 'module', node, what: at('a module function', identifier) }
  if (isMade && (hiddenIn(node, around) === 'state' || keepsState(path, around))) {
    return { type: 'module', node, hides: 'state', what: at('with state, made', node) }
  }
  return mutation && isMade
    ? { type: 'module', node, hides: 'instance', what: at('an instance made', node) }
    : { type: 'module', node, what: 'from module scope' }
}

function ofOtherDeclaration(origins: Origins, { kind, path, identifier }: Binding): Origin {
  if (kind !== 'param' && path.isFunction()) return origins.ofExpression(path.node)
  if (kind !== 'param') {
    return { type: 'value', from: [path.node], what: at('declared', identifier) }
  }
  const from = origins.around.patterns
    .stepsTo(path.node, identifier)
    .flatMap(({ node }) => (t.isAssignmentPattern(node) ? [node.right] : []))
  return { type: 'value', from, source: 'parameter', what: at('a parameter', identifier) }
}

/** Follows the pattern down to the variable, and lists the nodes on which a mark may stand. */
function ofDeclarator(
  origins: Origins,
  { identifier, path, scope }: Binding,
  { id, init }: t.VariableDeclarator,
): { origin: Origin; marked: t.Node[] } {
  if (!init) {
    const loop = path.parentPath!.parent
    const from = t.isForOfStatement(loop) ? [loop.right] : []
    return { origin: { type: 'value', from, what: at('declared', id) }, marked: [] }
  }
  let origin = origins.ofExpression(init)
  const isKeptByMemo = origin.type === 'value' && !origins.around.body.scopes.has(scope)
  if (isKeptByMemo && hiddenIn(unwrap(init), origins.around) === 'state') {
    origin = { type: 'mutable', what: at('with state, made', init) }
  }
  const steps = origins.around.patterns.stepsTo(id, identifier)
  for (const { key, node } of steps) {
    if (node.type !== 'AssignmentPattern') origin = origins.ofPart(origin, key, init, id)
    else origin = withDefault(origin, init, node)
  }
  return { origin, marked: [init, identifier, ...steps.map((step) => step.node)] }
}

function withDefault(origin: Origin, init: t.Node, { right }: t.AssignmentPattern): Origin {
  switch (origin.type) {
    case 'value':
      return { ...origin, from: [...origin.from, right] }
    case 'setter':
    case 'wrapper':
    case 'mutable':
    case 'volatile':
      return origin
    default:
      return { type: 'value', from: [init, right], what: at('a value computed', init) }
  }
}

/** `if (a) var f = …` leaves `f` undefined in some renders, and so does a `return` above it. */
function mayBeUnset({ body }: Surroundings, { kind, path, scope }: Binding): boolean {
  if (kind !== 'var') return false
  const inBody = path.parentPath?.parentPath?.parent === scope.block
  const firstExit = body.scopes.has(scope) ? body.exits[0] : undefined
  return !inBody || (!!firstExit && firstExit.node.end! <= path.node.start!)
}

function reassigned(
  { timing, mutations }: Surroundings,
  binding: Binding,
  writes: NodePath[],
): Origin {
  const late = [...writes, binding.path].find((write) => timing.isLate(write, binding))
  const from = [binding.path, ...writes].flatMap(({ node }) => {
    if (node.type === 'VariableDeclarator') return node.init ?? []
    return t.isFunction(node) ? node : ((node as t.AssignmentExpression).right ?? [])
  })
  const hides = late || isLikely(mutations.lateOf(binding)) ? 'state' : undefined
  const what = at('assigned', (late ?? writes[0] ?? binding.path).node)
  return { type: 'value', from, writtenLate: !!late, hides, what }
}

const mutated = ({ node }: Mutation): Origin => ({
  type: 'mutable',
  what: at('mutated in place', node),
})

function afterMutations(
  { mutations, body }: Surroundings,
  origin: Origin,
  binding: Binding,
): Origin {
  const mutation = mutations.of(binding)
  if (!mutation) return origin
  const late = mutations.lateOf(binding)

  // The hook made this object and keeps it.
  if (origin.type === 'memo' || (origin.type === 'value' && origin.source === 'state')) {
    if (mutation.evidence !== 'command') return mutated(mutation)
    return { ...origin, hides: origin.hides ?? 'instance' }
  }
  switch (origin.type) {
    case 'ref':
      return isCertain(mutation) ? { ...origin, isAssigned: true } : origin
    case 'function':
      if (!isCertain(mutation)) return origin
      return {
        type: 'value',
        from: [origin.node],
        isDecorated: true,
        what: at('a function given a property', mutation.node),
      }
    case 'literal':
      // What is done to it while it is built shows in its shape. A memo may keep it for longer.
      return isLikely(late) ? mutated(late!) : origin
    case 'pair':
      return isLikely(mutation) ? mutated(mutation) : origin
    case 'value': {
      // `router.push(path)`: the methods of another hook's result are its own affair.
      if (origin.source === 'hook') return isCertain(mutation) ? mutated(mutation) : origin
      if (body.scopes.has(binding.scope)) return isLikely(mutation) ? mutated(mutation) : origin
      // A memo keeps its callback's variables, and what the callback does to them is soon over.
      if (!late) return origin
      return isLikely(late) ? mutated(late) : { ...origin, hides: origin.hides ?? 'instance' }
    }
    case 'callback':
    case 'setter':
    case 'wrapper':
      return isCertain(mutation) ? mutated(mutation) : origin
    default:
      return origin
  }
}

/** What follows from the other uses of the variable. */
function afterUses(origin: Origin, binding: Binding): Origin {
  if (origin.type === 'literal' || origin.type === 'memo') {
    return origin.binding ? origin : { ...origin, binding }
  }
  if (origin.type === 'wrapper' && origin.usedAs !== 'function') {
    return { ...origin, usedAs: roleOf(binding) }
  }
  const isRenewed = origin.type === 'function' || (origin.type === 'callback' && !origin.isSteady)
  if (!isRenewed || !isUnsubscribedByIdentity(binding)) return origin
  const what = at('a listener that is removed by its identity, declared', binding.identifier)
  return { type: 'value', from: [origin.node], what }
}

/** `read()` shows a function, and `data.length` or `data.includes(x)` shows data. */
function roleOf({ referencePaths }: Binding): 'function' | 'data' | undefined {
  const uses = referencePaths.map(skipTypes)
  if (uses.some(({ key }) => key === 'callee')) return 'function'
  const members = uses.filter(({ key }) => key === 'object').map((use) => use.parentPath!)
  const mayCall = ({ key, node }: NodePath): boolean =>
    key === 'callee' && !isBuiltInMethod(keyOf(node as Member))
  const isHandedOn = uses.some(({ listKey }) => listKey === 'arguments')
  return members.length > 0 && !members.some(mayCall) && !isHandedOn ? 'data' : undefined
}
