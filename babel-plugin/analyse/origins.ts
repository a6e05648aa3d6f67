/**
 * Says where a value comes from, by looking at how it is written.
 *
 *     const [count, setCount] = useState(0)    count: value (state)   setCount: setter
 *     const input = useRef(null)               ref
 *     const save = useCallback(() => …, [])    callback
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import type { Mark } from '../find/marks'
import { isCall, isLiteral, isMember, isNullish, keyOf, returnedBy, unwrap } from '../syntax'
import { originOfDeclaration } from './declarations'
import { derivesFunction, isConstant, memberOfFixedLiteral } from './derivations'
import { originOfHookCall, originOfSlot } from './hook-results'
import { type Origin, at } from './origin'
import { remember } from './remember'
import type { Surroundings } from './surroundings'

export class Origins {
  private known = new Map<Binding, Origin>()
  private calls = new Map<t.Node, Origin>()
  private slots = new Map<Origin, Map<string | undefined, Origin>>()
  private valueReturning = new Map<t.Node, boolean>()

  constructor(readonly around: Surroundings) {}

  ofVariable(binding: Binding): Origin {
    let origin = this.known.get(binding)
    if (!origin) {
      // For `var a = b, b = a`.
      this.known.set(binding, { type: 'value', from: [], what: at('a value', binding.identifier) })
      origin = originOfDeclaration(this, binding)
      this.known.set(binding, origin)
    }
    return origin
  }

  ofExpression(expression: t.Node): Origin {
    const node = unwrap(expression)
    const binding = this.around.variables.of(node)
    if (binding) return this.ofVariable(binding)
    if (t.isFunction(node)) return { type: 'function', node, what: at('a function', node) }
    if (isLiteral(node)) return { type: 'literal', node, what: at('a literal', node) }
    if (isConstant(node)) return { type: 'constant', what: at('a constant', node) }
    if (isMember(node)) return this.ofPart(this.ofExpression(node.object), keyOf(node), node)
    if (isCall(node)) {
      const hook = this.around.hooks.calledBy(node)
      if (hook) return remember(this.calls, node, () => originOfHookCall(this, node, hook))
      const [first] = node.arguments
      const freezesLiteral = first && isLiteral(unwrap(first)) && this.isFreeze(node.callee)
      if (freezesLiteral) return this.ofExpression(first)
    }
    return derivesFunction(this, node)
      ? { type: 'function', node, what: at('a function', node) }
      : { type: 'value', from: [node], what: at('a value computed', node) }
  }

  /**
   * `whole.key`, or the same by destructuring. A rest element has no key.
   *
   * @param source The member expression, or the initialiser that is destructured.
   */
  ofPart(whole: Origin, key: string | undefined, source: t.Node, pattern?: t.Node): Origin {
    const computed: Origin = { type: 'value', from: [source], what: at('a value computed', source) }
    switch (whole.type) {
      case 'pair': {
        const slots = remember(this.slots, whole, () => new Map())
        return remember(slots, key, () => originOfSlot(this, whole, key, pattern))
      }
      case 'volatile':
      case 'mutable':
      case 'wrapper':
        return whole
      case 'ref':
        return { type: 'mutable', what: at('the content of a ref', source) }
      case 'literal': {
        const member = memberOfFixedLiteral(this, whole, key)
        return member ? this.ofExpression(member) : computed
      }
    }
    // `page.current` may be a number, and is then tracked by its identity like any other.
    if (key === 'current' && !(whole.type === 'value' && whole.isRecord)) {
      return { ...computed, hides: 'state', what: at('`.current`', source) }
    }
    if ('hides' in whole && whole.hides) return { ...computed, hides: 'state', what: whole.what }
    return whole.type === 'value' ? { ...whole, isRecord: false } : computed
  }

  /** Applies a mark to the origin of the value that it stands on. */
  marked(origin: Origin, { word, comment }: Mark): Origin {
    if (word === 'method' && isData(origin)) {
      throw new SourceError('METHOD_NOT_A_FUNCTION', comment, origin.what)
    }
    return { type: word, what: `marked @${word} on line ${comment.loc?.start.line}` }
  }

  /** Whether a call can give something to show. `() => setCount(1)` cannot, nor can a promise. */
  returnsValue(fn: t.Node): boolean {
    if (!t.isFunction(fn)) return true
    return remember(
      this.valueReturning,
      fn,
      () => !fn.async && returnedBy(fn).some((node) => this.isValue(node)),
    )
  }

  private isValue(expression: t.Node): boolean {
    const node = unwrap(expression)
    const callee = isCall(node) && this.around.variables.of(unwrap(node.callee))
    const callsSetter = callee && this.ofVariable(callee).type === 'setter'
    return !callsSetter && !isNullish(node) && node.type !== 'AssignmentExpression'
  }

  private isFreeze(callee: t.Node): boolean {
    return (
      t.matchesPattern(callee, 'Object.freeze') &&
      !this.around.variables.of((callee as t.MemberExpression).object)
    )
  }
}

function isData(origin: Origin): boolean {
  switch (origin.type) {
    case 'constant':
    case 'literal':
    case 'ref':
    case 'pair':
      return true
    case 'memo':
      return !!origin.returned && isLiteral(unwrap(origin.returned))
    case 'value':
      return origin.source === 'state'
    default:
      return false
  }
}
