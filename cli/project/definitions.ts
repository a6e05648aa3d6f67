/**
 * What an expression names, across the project's files.
 *
 *     Row    UI.Row    memo(Row)    asChild ? Slot : 'a'    lazy(() => import('./row'))
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { resultsOf } from '../../babel-plugin/find/whole-values'
import { inner } from '../../babel-plugin/find/wrappers'
import { isLazy } from '../../babel-plugin/known/libraries'
import { isComponentWrapper } from '../../babel-plugin/known/react'
import { type Call, calleeName, isCall, isMember, keyOf } from '../../babel-plugin/syntax'
import type { Project } from '.'
import { isSharedHook } from './comments'
import { type Export, summaryOf, takenBy, textOf } from './modules'
import { type Sources, fileOf } from './sources'

export type Definition =
  /** `isReturned`: a call gave it, as a higher-order component, a hook or `bind` does, so its parameters may be others. */
  | { kind: 'function'; path: NodePath<t.Function>; isReturned?: boolean }
  /** Another package's export, and what is read from it. */
  | { kind: 'package'; specifier: string; members: string[]; isNamespace?: boolean }
  /** A DOM element. */
  | { kind: 'host' }
  /** Anything else. `path` is where the search ended, with `members` still to be read from it. */
  | { kind: 'other'; path?: NodePath; members?: string[] }

/** Is told of each variable that the search goes through. */
export type OnVariable = (binding: Binding, members: string[]) => void

interface Search {
  /** A ring of aliases or barrels ends where it comes back. */
  above: object[]
  onVariable?: OnVariable
}

const MAX_DEPTH = 40
const UNKNOWN: Definition[] = [{ kind: 'other' }]

export class Definitions {
  #exports = new Map<string, Export[]>()

  constructor(
    readonly project: Project,
    readonly sources: Sources,
  ) {}

  /** All that an expression may be. */
  of(path: NodePath, onVariable?: OnVariable): Definition[] {
    return this.#of(path, [], { above: [], onVariable })
  }

  #of(start: NodePath | undefined, members: string[], search: Search): Definition[] {
    if (!start?.node || search.above.includes(start.node) || search.above.length > MAX_DEPTH)
      return UNKNOWN
    const path = inner(start)
    const { node, parent } = path
    const onward = { ...search, above: [...search.above, start.node] }
    const next = (to: NodePath | undefined, rest = members): Definition[] =>
      this.#of(to, rest, onward)
    const part = (key: string): NodePath => path.get(key) as NodePath

    if (members.length === 0 && (t.isStringLiteral(node) || isHostElement(path)))
      return [{ kind: 'host' }]
    if (t.isIdentifier(node) || t.isJSXIdentifier(node))
      return this.#variable(path.scope.getBinding(node.name), members, onward)
    if (isMember(node) || t.isJSXMemberExpression(node)) {
      const name = isMember(node) ? keyOf(node) : node.property.name
      if (name !== undefined) return next(part('object'), [name, ...members])
      // `views[name]` may be any of them.
      return next(part('object'), []).flatMap((whole) =>
        whole.kind === 'other' && whole.path?.isObjectExpression()
          ? whole.path.get('properties').flatMap((item) => next(valueOf(item)))
          : UNKNOWN,
      )
    }
    if (t.isModuleSpecifier(node) && t.isImportDeclaration(parent))
      return this.#imported(fileOf(path), parent.source.value, takenBy(node), members, onward)
    if (t.isConditionalExpression(node))
      return [...next(part('consequent')), ...next(part('alternate'))]
    if (t.isTaggedTemplateExpression(node) && isStyled(node)) return next(part('tag'))
    if (path.isFunction() && members.length === 0) return [{ kind: 'function', path }]
    if (path.isFunction() && /^(call|apply)$/.test(`${members}`))
      return [{ kind: 'function', path, isReturned: true }]

    const property = path.isObjectExpression() && members[0] && propertyOf([path], members[0])
    if (property) return next(property, members.slice(1))
    const element =
      path.isArrayExpression() && /^\d+$/.test(members[0] ?? '') && part(`elements.${members[0]}`)
    if (element) return next(element, members.slice(1))
    const result = isCall(node) && this.#result(path as NodePath<Call>, members, onward)
    return result || [{ kind: 'other', path, members }]
  }

  #variable(binding: Binding | undefined, members: string[], search: Search): Definition[] {
    if (!binding) return UNKNOWN
    search.onVariable?.(binding, members)
    if (binding.constantViolations.length > 0 || binding.kind === 'param') return UNKNOWN

    // `Form.Field = Field`
    const assigned = (members[0] ? binding.referencePaths : []).flatMap(({ parentPath: member }) =>
      member?.key === 'left' &&
      member.parentPath!.isAssignmentExpression() &&
      isMember(member.node) &&
      keyOf(member.node) === members[0]
        ? this.#of(member.getSibling('right'), members.slice(1), search)
        : [],
    )
    if (assigned.length > 0) return assigned

    const { path, identifier } = binding
    if (!path.isVariableDeclarator()) return this.#of(path, members, search)
    const { id } = path.node
    const init = path.get('init') as NodePath
    if (id === identifier) return this.#of(init, members, search)

    // `const { Field } = Form`, or `const [open, toggle] = useToggle()`
    const property = (t.isObjectPattern(id) ? id.properties : []).find(
      (one): one is t.ObjectProperty => 'value' in one && one.value === identifier,
    )
    const index = t.isArrayPattern(id) ? id.elements.indexOf(identifier) : -1
    const key = property ? keyOf(property) : index >= 0 ? `${index}` : undefined
    return key === undefined ? UNKNOWN : this.#of(init, [key, ...members], search)
  }

  #result(call: NodePath<Call>, members: string[], search: Search): Definition[] | undefined {
    const name = calleeName(call.node)
    const [first, ...others] = (call.get('arguments') as NodePath[]).map(inner)
    const next = (to: NodePath | undefined, rest = members): Definition[] =>
      this.#of(to, rest, search)
    if (t.matchesPattern(call.node.callee, 'Object.assign'))
      return members[0] ? next(propertyOf(others, members[0]), members.slice(1)) : next(first)
    if (name === 'useCallback' || t.matchesPattern(call.node.callee, 'Object.freeze'))
      return next(first)
    if (name === 'useMemo' && first) return resultsOf(first).flatMap((result) => next(result))

    if (members.length === 0) {
      // A comparison of the author's own may keep the handler of an earlier render.
      if (name === 'memo' && others.length > 0) return [...next(first), ...UNKNOWN]
      if (isComponentWrapper(name) || name === 'styled') return next(first)
      if (name === 'bind' && isMember(call.node.callee))
        return next(call.get('callee.object') as NodePath, ['call'])
      if (isStyled(call.node)) return next(call.get('callee') as NodePath)
      const loaded = isLazy(name) && first?.isArrowFunctionExpression() && first.node.body
      const specifier =
        loaded &&
        t.isCallExpression(loaded) &&
        t.isImport(loaded.callee) &&
        textOf(loaded.arguments[0])
      if (specifier) return this.#imported(fileOf(call), specifier, 'default', [], search)
    }

    const [callee, other] = this.#of(call.get('callee') as NodePath, [], { above: search.above })
    if (callee?.kind !== 'function' || other || isSharedHook(callee.path)) return
    const results = resultsOf(callee.path).flatMap((result) =>
      this.#of(result, members, { above: search.above }),
    )
    if (results.length > 0 && results.every(({ kind }) => kind === 'function'))
      return results.map((result) => ({ ...result, isReturned: true }))
  }

  /** With no `name`, the first member is taken from the module's namespace. */
  #imported(
    from: string,
    specifier: string,
    name: string | undefined,
    members: string[],
    search: Search,
  ): Definition[] {
    const files = this.project.resolve(specifier, from)
    if (files?.length === 0) return [{ kind: 'package', specifier, members, isNamespace: !name }]
    const [first, ...rest] = name === undefined ? members : [name, ...members]
    if (!files || first === undefined) return UNKNOWN

    return files.flatMap((file) => {
      const found = this.#exportsOf(file, first).flatMap((one) => {
        if (search.above.includes(one)) return []
        const onward = { ...search, above: [...search.above, one] }
        if ('specifier' in one)
          return this.#imported(one.file, one.specifier, one.name, rest, onward)
        return 'binding' in one
          ? this.#variable(one.binding, rest, onward)
          : this.#of(one.value, rest, onward)
      })
      return found.length > 0 ? found : UNKNOWN
    })
  }

  /** Looks through `export *`, and parses no file that lacks the name. */
  #exportsOf(start: string, name: string): Export[] {
    const id = `${start}\0${name}`
    if (!this.#exports.has(id)) {
      const found: Export[] = []
      const files = new Set([start])
      for (const file of files) {
        const program = this.sources.mayExport(file, name) && this.sources.programOf(file)
        if (!program) continue
        const { exports, exportsAllOf } = summaryOf(program)
        const own = exports.get(name)
        if (own) found.push(own)
        for (const specifier of own || name === 'default' ? [] : exportsAllOf)
          for (const next of this.project.resolve(specifier, file) ?? []) files.add(next)
      }
      this.#exports.set(id, found)
    }
    return this.#exports.get(id)!
  }
}

const isHostElement = ({ node, key }: NodePath): boolean =>
  t.isJSXIdentifier(node) && key === 'name' && /^[a-z]/.test(node.name)

/** styled.a`…`, styled(Row)`…` and styled(Row)({ … }) */
function isStyled(node: t.Node): boolean {
  if (t.isTaggedTemplateExpression(node)) return isStyled(node.tag)
  if (isCall(node)) return isStyled(node.callee)
  return t.isIdentifier(isMember(node) ? node.object : node, { name: 'styled' })
}

const valueOf = (property: NodePath): NodePath | undefined =>
  property.isObjectProperty()
    ? property.get('value')
    : property.isObjectMethod({ kind: 'method' })
      ? property
      : undefined

/** The value that these literals give a name, unless something later may replace it. */
function propertyOf(objects: NodePath[], name: string): NodePath | undefined {
  const last = objects
    .flatMap((object): NodePath[] =>
      object.isObjectExpression() ? object.get('properties') : [object],
    )
    .findLast(({ node }) => !t.isObjectMember(node) || [name, undefined].includes(keyOf(node)))
  return last && t.isObjectMember(last.node) && !last.node.computed ? valueOf(last) : undefined
}
