/**
 * Follows a trail forwards through one file, from an expression to wherever its value goes.
 * Whatever has no case here is an escape.
 *
 *     const { add: put } = useCart()       useCart → the result → `add`
 *     const buy = () => put(item)          → a function that calls `add`
 *     return <button onClick={buy} />      → a handler
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import {
  type Call,
  isCall,
  isHookName,
  isMember,
  isNullish,
  isTransparent,
  keyOf,
} from '../../babel-plugin/syntax'
import { isUnconditional, ownerOf } from '../../babel-plugin/find/components'
import { outermost } from '../../babel-plugin/find/wrappers'
import { type Component, componentsOf, isHandlerProp } from './components'
import { holdersOf } from './elements'
import { defersHandler, fateOfArgument, fateOfDependency } from './known-calls'
import { holdOf } from './holds'
import { hookThatOmits, pauseBefore } from './late'
import {
  assignsOutward,
  calleeOf,
  isComponent,
  isRender,
  nameOf,
  readerAt,
  unwrapped,
  usesThis,
} from './syntax'
import { AWAIT, CALL, type Findings, READ, SELECT, type Trail, type Use, idOf } from './types'

/** Ends the trail of a value that wraps itself in a loop. */
const MAX_ROUTE = 12

const ACTION_PROP = /^(action|formAction)$/

const isIndex = (key: string): boolean => /^\d+(\.|$)/.test(key)
const isResult = ({ route, key, isCaller }: Trail): boolean => !route.length && !key && !isCaller
const isFunction = ({ route, key, isCaller, shared }: Trail): boolean =>
  route.length === 0 && (!!isCaller || shared.functions.includes(key))

const onward = (trail: Trail): Trail => ({ ...trail, route: trail.route.slice(1) })
const copied = (trail: Trail): Trail => (isResult(trail) ? { ...trail, isCopy: true } : trail)
const behind = (trail: Trail, ...steps: string[]): Trail => ({
  ...trail,
  route: [...steps, ...trail.route],
})

export class Walk {
  private seen = new Map<t.Node, Set<string>>()
  private queue: [NodePath, Trail][] = []

  constructor(
    private file: string,
    private findings: Findings,
  ) {}

  /** Follows all that was started. A queue, so that a long chain of aliases needs no deep stack. */
  finish(): void {
    for (let next; (next = this.queue.pop());) this.step(...next)
  }

  /** The expression has the trail's value. */
  value(path: NodePath, trail: Trail): void {
    const seen = this.seen.get(path.node) ?? new Set()
    const id = idOf(trail)
    if (seen.has(id)) return
    this.seen.set(path.node, seen.add(id))
    if (trail.route.length > MAX_ROUTE) this.escape(path, trail, 'wraps % too deeply')
    else this.queue.push([path, trail])
  }

  /** The pattern is given the trail's value. */
  bind(pattern: NodePath, trail: Trail): void {
    if (pattern.isIdentifier()) {
      const binding = pattern.scope.getBinding(pattern.node.name)
      if (!binding) return this.escape(pattern, trail, 'keeps % in a global')
      this.variable(binding, trail)
    } else if (pattern.isAssignmentPattern()) this.bind(pattern.get('left'), trail)
    else if (pattern.isObjectPattern()) this.bindProperties(pattern, trail)
    else if (pattern.isArrayPattern()) {
      for (const [index, element] of (pattern.get('elements') as NodePath[]).entries()) {
        if (element.isRestElement()) this.escape(element, trail, 'takes the rest of %')
        else if (element.node) this.bindMember(element, String(index), trail)
      }
    } else if (isMember(pattern.node) && keyOf(pattern.node) === 'current') {
      this.use(pattern, trail, 'ref', 'keeps % in a ref')
    } else this.escape(pattern, trail, 'stores %')
  }

  /** The function is the trail's value. */
  function(fn: NodePath<t.Function>, trail: Trail): void {
    const { node } = fn
    if (node.generator) return this.escape(fn, trail, 'uses % in a generator')
    if (t.isObjectMethod(node, { kind: 'method' })) return this.property(fn, trail)
    if (t.isMethod(node)) return this.escape(fn, trail, 'uses % in a class or an accessor')
    if ('id' in node && node.id) {
      // A declaration's name belongs to the scope around it, where no parameter hides it.
      const { scope } = fn.isDeclaration() ? fn.parentPath : fn
      const binding = scope.getBinding(node.id.name)
      if (binding) this.variable(binding, trail)
    }
    if (!fn.isDeclaration() || fn.parentPath.isExportDefaultDeclaration()) this.value(fn, trail)
  }

  /** The function's parameter is given the trail's value. */
  enter(fn: NodePath, trail: Trail, index = 0): void {
    if (!fn.isFunction()) return this.escape(fn, trail, 'passes % to a function that is not inline')
    const parameter = fn.get('params').find((one, at) => at === index || one.isRestElement())
    if (parameter?.isRestElement()) this.escape(parameter, trail, 'takes % among its arguments')
    else if (parameter) this.bind(parameter, trail)
  }

  escape(path: NodePath, trail: Trail, what: string): void {
    this.use(path, trail, trail.isProp ? 'doubt' : 'escape', what)
  }

  private variable(binding: Binding, trail: Trail): void {
    for (const reference of binding.referencePaths) {
      if (reference.isExportDefaultDeclaration()) this.findings.exported('default', trail)
      else if (!reference.isExportNamedDeclaration()) {
        const omittedBy = hookThatOmits(reference, binding) ?? trail.omittedBy
        this.value(reference, { ...trail, omittedBy })
      } else if (reference.parentPath.isProgram()) {
        this.findings.exported(binding.identifier.name, trail)
      } else this.use(reference, trail, 'doubt', 'exports % from a namespace')
    }
  }

  private use(path: NodePath, trail: Trail, kind: Use['kind'], what: string): void {
    if (trail.isListed && (kind === 'handler' || kind === 'late')) return
    if (!trail.key && !trail.isCaller) this.read(path, trail)
    this.findings.use(trail, this.describe(path, trail, trail.isElement ? 'doubt' : kind, what))
  }

  /** In `what`, `%` stands for the value. */
  private describe(
    path: NodePath,
    trail: Trail,
    kind: Use['kind'],
    what: string,
  ): Omit<Use, 'key'> {
    const whole = trail.route.length > 0 ? trail.shared.name : 'the whole value'
    const held = trail.key ? 'it' : whole
    const holder = trail.isListed ? 'a callback that lists' : 'a function that calls'
    const caller = trail.isElement ? 'an element that holds' : holder
    const it = trail.isCaller ? `${caller} ${held}` : held
    return {
      ...this.placeOf(path.node),
      kind,
      what: `${readerAt(path).name} ${what.replace('%', () => it)}`,
      isCall: trail.isCaller ? !trail.isListed : kind === 'handler' || what.startsWith('calls'),
    }
  }

  private read(path: NodePath, trail: Trail, key?: string): void {
    if (trail.route.length > 0) return
    const { name, node } = readerAt(path)
    this.findings.read(trail, { ...this.placeOf(node), name }, key)
  }

  private placeOf({ loc }: t.Node): { file: string; line?: number; column?: number } {
    return { file: this.file, line: loc?.start.line, column: loc?.start.column }
  }

  private step(path: NodePath, trail: Trail): void {
    if (trail.omittedBy && isFunction(trail)) {
      this.use(path, trail, 'late', `leaves % out of the list of \`${trail.omittedBy}\``)
      trail = { ...trail, omittedBy: undefined }
    }
    const hold = isResult(trail) && !trail.isCopy && !trail.isUntracked && holdOf(path)
    if (hold) {
      this.findings.use(trail, {
        ...this.describe(hold.at, trail, 'held', hold.what),
        fix: hold.fix,
      })
    }
    const holders = trail.isElement && holdersOf(path, trail.route)
    if (holders) return holders.forEach((holder) => this.value(holder, { ...trail, route: [] }))

    const parent = path.parentPath!
    const { node } = parent
    if (isTransparent(node) && path.key === 'expression') return this.value(parent, trail)
    if (isCall(node)) {
      const call = parent as NodePath<Call>
      return path.key === 'callee' ? this.call(call, trail) : this.argument(call, path, trail)
    }
    if ((isMember(node) || t.isJSXMemberExpression(node)) && path.key === 'object') {
      return this.dot(parent, isMember(node) ? keyOf(node) : node.property.name, trail)
    }
    // Asking whether it is there, or for its type, shows nothing that a mark changes.
    if (path.key === 'test' || t.isUnaryExpression(node) || t.isTSType(node) || t.isFlow(node))
      return

    switch (node.type) {
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'TSQualifiedName':
      case 'JSXClosingElement':
        return
      case 'ExpressionStatement':
        return isResult(trail) ? this.read(path, trail) : undefined
      case 'BinaryExpression':
        if (isNullish(node.left) || isNullish(node.right) || node.operator === 'in') return
        return this.escape(path, trail, 'compares %')
      case 'LogicalExpression':
        return node.operator === '&&' && path.key === 'left' ? undefined : this.value(parent, trail)
      case 'SequenceExpression':
      case 'ConditionalExpression':
        return this.value(parent, trail)
      case 'AwaitExpression':
        return this.value(parent, trail.route[0] === AWAIT ? onward(trail) : trail)
      case 'VariableDeclarator':
        return this.bind(parent.get('id') as NodePath, trail)
      case 'AssignmentExpression':
      case 'AssignmentPattern':
        if (path.key === 'left') return this.escape(path, trail, 'assigns to %')
        if (!parent.isPattern() && !parent.parentPath!.isExpressionStatement()) {
          this.value(parent, trail)
        }
        if (isFunction(trail) && assignsOutward(parent)) {
          this.use(path, trail, 'late', 'keeps % in an outer variable')
        }
        return this.bind(parent.get('left') as NodePath, trail)
      case 'ReturnStatement':
      case 'ArrowFunctionExpression': {
        const fn = path.getFunctionParent()
        if (!fn) break
        // Which of the hook's callers gave it is not known, and each has its doubt already.
        if (trail.argument !== undefined && isRender(fn)) return
        return this.function(fn, fn.node.async ? behind(trail, CALL, AWAIT) : behind(trail, CALL))
      }
      case 'ObjectProperty':
        if (path.key !== 'value') break
        return this.property(parent, trail)
      case 'SpreadElement':
        if (!parent.parentPath!.isObjectExpression() || usesThis(parent.parent)) break
        if (isResult(trail)) this.read(path, trail)
        return this.value(parent.parentPath!, copied(trail))
      case 'ArrayExpression':
        return this.element(parent as NodePath<t.ArrayExpression>, path, trail)
      case 'JSXExpressionContainer':
        if (!t.isJSXAttribute(parent.parent) || !t.isJSXIdentifier(parent.parent.name)) break
        return this.prop(parent.parentPath!, parent.parent.name.name, trail)
      case 'JSXSpreadAttribute':
        if (trail.route.length !== 1) return this.escape(path, trail, 'spreads % into props')
        return this.prop(parent, trail.route[0]!, onward(trail))
      case 'JSXOpeningElement':
        if (trail.route[0] === READ || (trail.unresolved && trail.route[0] === CALL)) return
        if (trail.route.length > 0) break
        return this.use(path, trail, 'render', 'renders % as a component')
      case 'ExportSpecifier':
        return this.findings.exported(nameOf(node.exported), trail)
      case 'ExportDefaultDeclaration':
        return this.findings.exported('default', trail)
    }
    this.escape(path, trail, 'uses % in a way that is not followed')
  }

  /** The trail of one property of the value, if that leads anywhere. */
  private member(at: NodePath, name: string | undefined, trail: Trail): Trail | void {
    const { route, key, shared } = trail
    if (name === undefined) return this.escape(at, trail, 'reads a computed key of %')
    const [step] = route
    if (step === name) return onward(trail)

    let holdsAll: boolean
    if (step === READ) holdsAll = !['Provider', 'displayName'].includes(name)
    else if (step === CALL || step === SELECT) holdsAll = name in Function.prototype
    else if (step !== undefined) holdsAll = step === AWAIT || (isIndex(step) && name in [])
    else if (isFunction(trail)) holdsAll = true
    else {
      if (!key) this.read(at, trail, name)
      const prefix = key && `${key}.`
      const inner = shared.functions
        .filter((known) => known.startsWith(prefix))
        .map((known) => known.slice(prefix.length))
      if (inner.some((known) => known === name || known.startsWith(`${name}.`))) {
        return { ...trail, key: prefix + name }
      }
      // `result.map(…)` reaches every slot of a tuple.
      holdsAll = inner.some(isIndex) && name in []
    }
    if (holdsAll) this.escape(at, trail, `reads \`${name}\` of %`)
  }

  private dot(member: NodePath, name: string | undefined, trail: Trail): void {
    const call = member.key === 'callee' && (member.parentPath as NodePath<Call>)
    if (call && isFunction(trail)) {
      if (name === 'call' || name === 'apply') return this.invoke(call, trail)
      if (name === 'bind') return this.value(call, { ...trail, isCaller: true })
    }
    if (call && name === 'then' && trail.route[0] === AWAIT) {
      const [callback] = call.get('arguments') as NodePath[]
      if (callback) return this.enter(callback, onward(trail))
    }
    const next = this.member(member, name, trail)
    if (next) this.value(member, next)
  }

  private bindMember(pattern: NodePath, name: string | undefined, trail: Trail): void {
    const next = this.member(pattern, name, trail)
    if (next) this.bind(pattern, next)
  }

  private bindProperties(pattern: NodePath<t.ObjectPattern>, trail: Trail): void {
    let isTaken = false
    for (const property of pattern.get('properties')) {
      if (property.isObjectProperty()) {
        const name = keyOf(property.node)
        isTaken ||= name !== undefined && name === trail.route[0]
        this.bindMember(property.get('value'), name, trail)
      } else if (!isTaken) {
        if (isResult(trail)) this.read(property, trail)
        this.bind(property.get('argument') as NodePath, copied(trail))
      }
    }
  }

  /** `{ name: value }` or `{ name() {} }` */
  private property(property: NodePath, trail: Trail): void {
    const name = keyOf(property.node as t.ObjectMember)
    const object = property.parentPath!
    if (name === undefined || !object.isObjectExpression() || usesThis(object.node)) {
      this.escape(property, trail, 'puts % in an object that is not followed')
    } else this.value(object, behind(trail, name))
  }

  private element(array: NodePath<t.ArrayExpression>, element: NodePath, trail: Trail): void {
    const list = outermost(array)
    const fate = fateOfDependency(list)
    if (fate === 'callback')
      this.value(list.parentPath!, { ...trail, route: [], isCaller: true, isListed: true })
    else if (fate) this.use(element, trail, fate.kind, fate.what)
    else if (array.node.elements.some((node) => t.isSpreadElement(node))) {
      this.escape(element, trail, 'puts % in a list')
    } else this.value(array, behind(trail, String(element.key)))
  }

  /** The value is called. */
  private call(call: NodePath<Call>, trail: Trail): void {
    const [step] = trail.route
    if (step === undefined) return this.invoke(call, trail)
    if (step !== CALL && step !== SELECT) return
    if (trail.isHook && trail.route.length === 1) return this.hookCall(call, trail)
    const [selector] = (call.get('arguments') as NodePath[]).map(unwrapped)
    if (step === SELECT && selector) this.enter(selector, copied(onward(trail)))
    else this.value(call, onward(trail))
  }

  /** The context is read during this call. With the tag, that takes a place in the order of hooks. */
  private hookCall(call: NodePath<Call>, trail: Trail): void {
    const owner = ownerOf(call)
    if (!owner || !isUnconditional(call, owner.path)) {
      const what = `calls \`${calleeOf(call).name}\` ${owner ? 'conditionally' : 'outside a component'}`
      this.use(call, trail, 'conditional', what)
    } else if (!isComponent(owner.path)) this.function(owner.path, trail)
  }

  /** The key's function runs here, so the function around this place is a caller of it. */
  private invoke(call: NodePath, trail: Trail): void {
    if (trail.isListed) return
    const fn = call.getFunctionParent()
    if (!fn || isRender(fn)) this.use(call, trail, 'render', 'calls % in a render')
    else {
      const pause = pauseBefore(call, fn)
      if (pause) this.use(call, trail, 'late', `calls % after ${pause}`)
      this.function(fn, { ...trail, isCaller: true })
    }
  }

  private argument(call: NodePath<Call>, argument: NodePath, trail: Trail): void {
    if (isFunction(trail) && defersHandler(call)) {
      this.use(argument, trail, 'late', 'hands % to `handleSubmit`')
      return this.value(call, { ...trail, isCaller: true })
    }
    const fate = fateOfArgument(call, argument, trail)
    if (trail.route[0] === READ && Array.isArray(fate) && trail.shared.trackedIn.has(this.file)) {
      const owner = ownerOf(call)
      if (owner?.role === 'hook' && isUnconditional(call, owner.path)) {
        this.function(owner.path, { shared: trail.shared, route: [CALL], key: '', isHook: true })
      }
    }
    if (fate === 'called') this.invoke(call, trail)
    else if (Array.isArray(fate)) {
      const isUntracked =
        trail.isUntracked || (trail.route[0] === READ && !trail.shared.trackedIn.has(this.file))
      for (const route of fate) this.value(call, { ...trail, route, isUntracked })
    } else if (fate.kind === 'escape') {
      this.escape(argument, trail, fate.what)
      // That rules a new mark out. What the hook does with a handler may prove an old one wrong.
      if (trail.isProp && isHookName(calleeOf(call).name)) {
        const hooks = componentsOf(call.get('callee') as NodePath)
        this.pass(hooks, { ...trail, argument: argument.key as number })
      }
    } else this.use(argument, trail, fate.kind, fate.what)
  }

  /** A function goes on into the project's own component, whatever the prop is called. */
  private prop(attribute: NodePath, name: string, trail: Trail): void {
    if (name === 'ref') return this.use(attribute, trail, 'ref', 'passes % as a `ref`')
    const passes = `passes % as the prop \`${name}\``
    if (!isFunction(trail)) return this.escape(attribute, trail, passes)

    const opening = attribute.parentPath!
    const components = componentsOf(opening.get('name') as NodePath)
    const isHandler =
      isHandlerProp(name) || (components.every((one) => one === 'host') && ACTION_PROP.test(name))
    if (isHandler && !trail.isProp) {
      const what = trail.isCaller ? `calls it from \`${name}\`` : `passes it as \`${name}\``
      this.use(attribute, trail, 'handler', what)
    }
    if (!trail.isListed && trail.argument === undefined) {
      const { shared, key, unresolved } = trail
      const element = { shared, key, unresolved, route: [], isCaller: true, isElement: true }
      this.value(opening.parentPath!, element)
    }

    const isProp = trail.isProp || isHandler
    const what = isHandler ? `${passes} of a component that is not followed` : passes
    const lost = this.describe(attribute, trail, isProp ? 'doubt' : 'escape', what)
    if (components.includes('lost') || (components.includes('host') && !isHandler)) {
      this.use(attribute, trail, lost.kind, what)
    }
    this.pass(components, { ...behind(trail, name), isProp, argument: undefined }, lost)
  }

  private pass(components: Component[], trail: Trail, lost?: Omit<Use, 'key'>): void {
    for (const component of components) {
      if (typeof component === 'string') continue
      if ('specifier' in component) this.findings.passed(component, trail, lost)
      else this.enter(component, trail, trail.argument)
    }
  }
}
