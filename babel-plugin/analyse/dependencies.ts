/**
 * What can make a function, or a variable that a function mentions, behave differently from one
 * render to the next. This says what depends on what, and facts.ts follows the links.
 *
 *     const send = () => post(text)       text captures itself
 *     const submit = () => send()         send captures text, and so does submit
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { forEachChild, isCall, isMember, keyOf, unwrap } from '../syntax'
import { isFixedLiteral } from './derivations'
import { type Fact, FactGraph, type Facts, type Filter, type Vertex } from './facts'
import { type Mentions, mentionsIn } from './mentions'
import { isCertain } from './mutations'
import { type Origin, at } from './origin'
import type { Origins } from './origins'
import { remember } from './remember'
import type { Surroundings } from './surroundings'

const everything: Filter = (fact) => fact
/** What still matters about a value that is itself tracked by its identity. */
const contents: Filter = (fact) => {
  if (fact === 'wrapped') return 'unlisted'
  if (fact === 'wrappedFunction') return 'refs'
  return isCapture(fact) ? undefined : fact
}
/** An object that a memo keeps goes on using those properties, whatever they read. */
const kept: Filter = (fact) => (fact === 'addedTo' ? 'refs' : contents(fact))
const refsOnly: Filter = (fact) => (fact === 'refs' ? fact : undefined)

const isCapture = (fact: Fact): boolean => typeof fact !== 'string' || fact === 'opaque'

export class Dependencies {
  private graph = new FactGraph()
  private mentions = new Map<t.Node, Mentions>()

  constructor(
    private around: Surroundings,
    private origins: Origins,
  ) {}

  /** The facts of everything that a function or an expression mentions. */
  ofCode(node: t.Node): Facts {
    return this.graph.solve(this.code(node))
  }

  /** What a function takes on by mentioning this variable. */
  ofVariable(binding: Binding): Facts {
    return this.graph.solve(this.variable(binding))
  }

  /** What may hide inside a value with this origin. A wrapper's captures are among it. */
  inside(origin: Origin): Facts {
    return this.graph.solve(this.content(origin))
  }

  mentionsIn(node: t.Node): Mentions {
    const { variables, body } = this.around
    return remember(this.mentions, node, () => mentionsIn(node, variables, body.enums))
  }

  private code(node: t.Node): Vertex {
    return this.graph.vertex(node, undefined, (self) => {
      const { variables, opaque, currents } = this.mentionsIn(node)
      if (opaque) this.graph.start(self, 'opaque', opaque)
      for (const binding of variables) this.graph.link(self, this.variable(binding), everything)
      const current = currents.find((read) => this.mayReadForeignRef(read))
      if (current) this.graph.start(self, 'refs', at('`.current`', current))
    })
  }

  /** A ref of the hook gives a better reason by its name, and `page.current` of state is no ref. */
  private mayReadForeignRef(read: t.Node): boolean {
    const binding = isMember(read) && this.around.variables.of(unwrap(read.object))
    const origin = binding && this.origins.ofVariable(binding)
    return !origin || !(origin.type === 'ref' || (origin.type === 'value' && origin.isRecord))
  }

  private variable(binding: Binding): Vertex {
    return this.graph.vertex(binding, binding.identifier.name, (self) => {
      const origin = this.origins.ofVariable(binding)
      switch (origin.type) {
        case 'constant':
        case 'setter':
        case 'method':
          return
        case 'function':
          return this.graph.link(self, this.code(origin.node), everything)
        case 'literal':
          if (!isFixedLiteral(this.origins, origin)) break
          return this.graph.link(self, this.code(origin.node), everything)
        case 'callback': {
          // It changes with its own identity, and only if something that it mentions changes.
          const list = origin.call.arguments[1]!
          if (list.type !== 'ArrayExpression') this.graph.start(self, binding, origin.what)
          this.graph.link(self, this.code(list), (fact) => (isCapture(fact) ? binding : undefined))
          return this.graph.link(self, this.code(origin.node), (fact) => contents(fact) ?? binding)
        }
      }
      const isFixed = origin.type === 'ref' || origin.type === 'module'
      if (!isFixed && !binding.scope.path.isProgram()) this.graph.start(self, binding, origin.what)
      if (origin.type === 'value' && origin.writtenLate)
        this.graph.start(self, 'opaque', origin.what)
      if ('hides' in origin && origin.hides) this.graph.start(self, 'refs', origin.what)
      if (origin.type === 'wrapper' && origin.usedAs === 'data') return
      this.graph.link(self, this.content(origin), everything)
    })
  }

  private content(origin: Origin): Vertex {
    return this.graph.vertex(origin, undefined, (self) => {
      if (this.isAddedTo(origin)) {
        this.graph.start(self, 'unlisted', origin.what)
        this.graph.start(self, 'addedTo', origin.what)
      }
      if ('hides' in origin && origin.hides === 'state') this.graph.start(self, 'refs', origin.what)
      switch (origin.type) {
        case 'ref':
        case 'mutable':
          return this.graph.start(self, 'refs', origin.what)
        case 'volatile':
          return this.graph.start(self, 'volatile', origin.what)
        case 'wrapper':
          return origin.functions.forEach((fn) =>
            this.linkWrapped(self, fn, origin.usedAs === 'function'),
          )
        case 'module':
          if (t.isFunction(origin.node))
            return this.graph.link(self, this.code(origin.node), refsOnly)
          return origin.node && this.linkFlow(self, origin.node)
        case 'function':
        case 'literal':
        case 'callback':
          return this.graph.link(self, this.code(origin.node), contents)
        case 'memo':
          // The callback may have put anything that it mentions into its own variables.
          this.graph.link(self, this.code(origin.call.arguments[0]!), kept)
          return this.ownVariablesOf(origin.call.arguments[0]!).forEach((binding) =>
            this.graph.link(self, this.variable(binding), contents),
          )
        case 'value':
          return origin.from.forEach((node) => this.linkFlow(self, node))
      }
    })
  }

  /** After `api.get = () => ref.current`, a memo that keeps `api` keeps more than its initialiser. */
  private isAddedTo(origin: Origin): boolean {
    if (origin.type === 'value') return !!origin.isDecorated
    return (
      origin.type === 'literal' &&
      !!origin.binding &&
      isCertain(this.around.mutations.of(origin.binding))
    )
  }

  private ownVariablesOf(fn: t.Node): Binding[] {
    return Object.values(this.around.body.functions.get(unwrap(fn))?.bindings ?? {})
  }

  private linkWrapped(self: Vertex, fn: t.Node, isCalled: boolean): void {
    const ifCaptured =
      (result: Fact): Filter =>
      (fact) =>
        isCapture(fact) ? result : undefined
    // The hook may well return data, and only a function can go on to read the refs.
    this.graph.link(self, this.code(fn), (fact) =>
      fact === 'refs' && !isCalled ? 'unlisted' : fact,
    )
    this.graph.link(self, this.code(fn), ifCaptured('wrapped'))
    if (isCalled) this.graph.link(self, this.code(fn), ifCaptured('wrappedFunction'))
  }

  /** Links to whatever can end up inside the value of an expression. A primitive holds nothing. */
  private linkFlow(self: Vertex, expression: t.Node): void {
    const node = unwrap(expression)
    const binding = this.around.variables.of(node)
    if (t.isBinaryExpression(node) || t.isUnaryExpression(node) || t.isTemplateLiteral(node)) return
    if (binding) {
      // A value that may be a wrapper is as good as one.
      const isWrapper = this.origins.ofVariable(binding).type === 'wrapper'
      this.graph.link(self, this.variable(binding), isWrapper ? everything : contents)
    } else if (t.isFunction(node) || t.isTaggedTemplateExpression(node)) {
      this.graph.link(self, this.code(node), contents)
    } else if (node.type === 'ConditionalExpression') {
      for (const arm of [node.consequent, node.alternate]) this.linkFlow(self, arm)
    } else if (isCall(node) && this.around.hooks.calledBy(node)) {
      this.graph.link(self, this.content(this.origins.ofExpression(node)), everything)
    } else if (isMember(node)) {
      if (keyOf(node) === 'current' && this.mayReadForeignRef(node)) {
        this.graph.start(self, 'refs', at('`.current`', node))
      }
      this.linkFlow(self, node.object)
    } else forEachChild(node, (child) => this.linkFlow(self, child))
  }
}
