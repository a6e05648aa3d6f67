/**
 * Hands a context's providers and reads to the runtime. The context itself stays as it is.
 *
 *     <Cart.Provider value={{ items }}>
 *     useContext(Cart)
 *
 *     <TrackedProvider context={Cart} split={{ result: { items }, tracked: { items: true } }}>
 *     useTrackedContext(Cart)
 *
 * Nodes change in place, since one may lie inside another.
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { AnalysedContext } from '../analyse-file'
import { type Context, isPrivate } from '../find/contexts'
import { type Provider, propsOf } from '../find/providers'
import type { Read } from '../find/reads'
import type { RuntimeImports } from './imports'
import { blockOf, constant } from './names'
import { createSplitter, object } from './returns'

interface Props {
  /** Those that name the context, and are the same for all its providers. */
  shared: Record<string, t.Expression | undefined>
  /** The `value` as it is written, and the `split` that takes its place. */
  value: t.Node | undefined
  split: t.Expression
}

/** @param edition The variable that is new with each run of the module, if Fast Refresh is wanted. */
export function rewriteContexts(
  contexts: AnalysedContext[],
  imports: RuntimeImports,
  edition?: string,
): void {
  for (const { context, analysis } of contexts) {
    const splitOf = createSplitter(analysis.branches, imports)
    for (const provider of context.providers) {
      const value = provider.value?.node
      const split = value ? splitOf(value) : object({ result: t.buildUndefinedNode() })
      const named = t.identifier(context.name)
      const mayBeProvider = provider.isBare && context.path.isModuleSpecifier()
      const shared = {
        context: mayBeProvider ? t.callExpression(imports.use('contextOf'), [named]) : named,
        name: t.stringLiteral(context.name),
        isPrivate: isPrivate(context) ? t.booleanLiteral(true) : undefined,
        edition: edition ? t.identifier(edition) : undefined,
      }
      rewriteProvider(provider, { shared, value, split }, imports)
    }
  }
  for (const { context } of contexts) rewriteReads(context, imports)
}

function rewriteProvider({ path }: Provider, props: Props, imports: RuntimeImports): void {
  if (path.isCallExpression()) rewriteCall(path, props, imports)
  else rewriteElement(path.node as t.JSXElement, props, imports)
}

function rewriteElement(element: t.JSXElement, props: Props, imports: RuntimeImports): void {
  const { openingElement: opening, closingElement: closing } = element
  for (const tag of closing ? [opening, closing] : [opening]) {
    tag.name = t.jsxIdentifier(imports.use('TrackedProvider').name)
  }
  const attribute = (name: string, value: t.Expression): t.JSXAttribute =>
    t.jsxAttribute(t.jsxIdentifier(name), t.jsxExpressionContainer(value))

  let hasValue = false
  opening.attributes = opening.attributes.map((item) => {
    if (t.isJSXSpreadAttribute(item)) return { ...item, argument: spread(item.argument, imports) }
    if (item.name.name !== 'value') return item
    hasValue = true
    // As an attribute, a string's source text has other escapes.
    if (t.isStringLiteral(item.value)) delete item.value.extra
    const split = item.value ? props.split : object({ result: t.booleanLiteral(true) })
    return t.inherits(attribute('split', split), item)
  })
  if (!hasValue) opening.attributes.unshift(attribute('split', props.split))
  const shared = Object.entries(props.shared)
  opening.attributes.unshift(
    ...shared.flatMap(([name, value]) => (value ? attribute(name, value) : [])),
  )
}

function rewriteCall(
  call: NodePath<t.CallExpression>,
  { shared, value, split }: Props,
  imports: RuntimeImports,
): void {
  const args = call.node.arguments
  const given = args[1] as t.Expression | undefined
  const written = propsOf(call)?.node.properties ?? (given ? [t.spreadElement(given)] : [])
  const properties = written.map((item) => {
    if (t.isSpreadElement(item)) return t.spreadElement(spread(item.argument, imports))
    const isValue = t.isObjectProperty(item) && item.value === value
    return isValue ? t.objectProperty(t.identifier('split'), split) : item
  })
  const first = object({ ...shared, split: value ? undefined : split }).properties
  args.splice(0, 2, imports.use('TrackedProvider'), t.objectExpression([...first, ...properties]))
}

/** A spread may bring a `value` of its own. */
const spread = (props: t.Expression, imports: RuntimeImports): t.Expression =>
  t.callExpression(imports.use('spreadProps'), [props])

function rewriteReads({ name, reads }: Context, imports: RuntimeImports): void {
  const readers = new Map<Read['owner'], string>()
  for (const { path, form, owner } of reads) {
    if (form === 'hook') path.node.callee = imports.use('useTrackedContext')
    if (form !== 'conditional') continue
    if (!readers.has(owner)) readers.set(owner, declareReader(owner!, name, imports))
    Object.assign(path.node, {
      callee: t.identifier(readers.get(owner)!),
      arguments: [],
      typeArguments: null,
      typeParameters: null,
    })
  }
}

/** The hook goes where every render reaches it: `const _readCart = useTrackedReader(Cart)`. */
function declareReader(
  owner: NodePath<t.Function>,
  context: string,
  imports: RuntimeImports,
): string {
  const name = owner.scope.generateUid(`read${context}`)
  const reader = t.callExpression(imports.use('useTrackedReader'), [t.identifier(context)])
  blockOf(owner.node).body.unshift(constant(name, reader))
  return name
}
