/** Recognises hooks by where they are imported from, never by what they are called here. */
import * as t from '@babel/types'
import type { Options } from '../options'
import { type Call, calleeName, isCall, isHookName, isMember, keyOf, unwrap } from '../syntax'
import type { Variables } from './variables'

/** React's hooks that return `[value, stable function]`. */
export const PAIR_HOOKS = new Set([
  'useState',
  'useReducer',
  'useActionState',
  'useTransition',
  'useOptimistic',
])

const IN_PLACE_HOOKS: Record<string, string[]> = {
  'react-hook-form': ['useForm', 'useFormContext'],
  '@tanstack/react-table': ['useReactTable'],
  '@tanstack/react-virtual': ['useVirtualizer', 'useWindowVirtualizer'],
}

/** A module object has the name `'default'`, however it was imported. */
interface Import {
  module: string
  name: string
}

export interface HookCall {
  /** Its exported name where that is known, and otherwise what it is called here. */
  name: string
  fromReact: boolean
  inPlace: boolean
}

export class KnownHooks {
  private inPlace: Set<string>
  private wrapsInPlace = new Map<t.Node, boolean>()

  constructor(
    private variables: Variables,
    options: Options,
  ) {
    const modules = [IN_PLACE_HOOKS, options.inPlaceHooks ?? {}].flatMap(Object.entries<string[]>)
    this.inPlace = new Set(
      modules.flatMap(([from, names]) => names.map((name) => `${from} ${name}`)),
    )
  }

  /** What hook a call calls, if any. */
  calledBy(call: Call): HookCall | undefined {
    const imported = this.importOf(call.callee)
    const name = imported && imported.name !== 'default' ? imported.name : (calleeName(call) ?? '')
    const fromReact = imported?.module === 'react'
    const listed = !!imported && this.inPlace.has(`${imported.module} ${imported.name}`)
    if (!listed && !isHookName(name) && !isHookName(calleeName(call)) && name !== 'use') return
    return { name, fromReact, inPlace: listed || this.callsInPlaceHook(call.callee) }
  }

  /** A hook of this file that is built on an in-place hook may hand its result on. */
  private callsInPlaceHook(callee: t.Node): boolean {
    const declaration = this.variables.of(unwrap(callee))?.path.node
    if (!t.isFunctionDeclaration(declaration) && !t.isVariableDeclarator(declaration)) return false
    if (!this.wrapsInPlace.has(declaration)) {
      this.wrapsInPlace.set(declaration, false)
      t.traverseFast(declaration, (node) => {
        if (isCall(node) && this.calledBy(node)?.inPlace) this.wrapsInPlace.set(declaration, true)
      })
    }
    return this.wrapsInPlace.get(declaration)!
  }

  /** Follows `import`, `require`, members, destructuring and a few aliases. */
  private importOf(expression: t.Node, aliases = 0): Import | undefined {
    const node = unwrap(expression)
    if (isMember(node)) return memberOf(this.importOf(node.object, aliases), keyOf(node))
    if (isCall(node)) {
      const [module] = node.arguments
      const isRequire = t.isIdentifier(node.callee, { name: 'require' })
      return isRequire && !this.variables.of(node.callee) && t.isStringLiteral(module)
        ? { module: module.value, name: 'default' }
        : undefined
    }

    const binding = this.variables.of(node)
    if (!binding || this.variables.writesTo(binding).length > 0 || aliases > 8) return
    const { node: declaration, parent } = binding.path
    if (parent.type === 'ImportDeclaration') {
      const imported = declaration.type === 'ImportSpecifier' ? declaration.imported : undefined
      const name = imported?.type === 'Identifier' ? imported.name : imported?.value
      return { module: parent.source.value, name: name ?? 'default' }
    }
    if (declaration.type !== 'VariableDeclarator' || !declaration.init) return
    const source = this.importOf(declaration.init, aliases + 1)
    if (declaration.id === binding.identifier) return source
    if (!source || declaration.id.type !== 'ObjectPattern') return
    const property = declaration.id.properties.find(
      (item): item is t.ObjectProperty => 'value' in item && item.value === binding.identifier,
    )
    return memberOf(source, property && keyOf(property))
  }
}

function memberOf(source: Import | undefined, name: string | undefined): Import | undefined {
  return source?.name === 'default' && name ? { module: source.module, name } : undefined
}
