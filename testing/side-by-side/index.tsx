/**
 * Runs a hook's source below plain Context and compiled, so that a test can take both through the
 * same steps, and compare what readers show and what effects, refs and handlers see.
 */
import { createContext, useContext } from 'react'
import { bridgeOf } from '../../runtime'
import { type Module, loadModule } from '../load-module'
import { comparer } from './compare'
import { type Forms, PROBE, writeForms } from './forms'
import { type Sharing, mountSide } from './side'
import type { Setup, Side, Way } from './types'

export type { Action, ReaderProps, Setup, Side, Way } from './types'

/** Every way to share a hook, as settings for `mountSideBySide`. */
export const WAYS: [title: string, way: Way][] = [
  ['by default', {}],
  ['in StrictMode', { strict: true }],
  ['with concurrent: false', { concurrent: false }],
  ['as a tagged context', { form: 'context' }],
]

export interface SideBySide {
  context: Side
  bridged: Side
  /** Throws unless the sides agree on all that was shown and seen since the last call. */
  compare(when?: string): void
}

export function mountSideBySide(setup: Setup): SideBySide {
  const forms = formsOf(setup)
  const { form = 'hook', load = loadModule } = setup
  const mount = (side: 'context' | 'bridged'): Side =>
    mountSide(setup, side, (useProbe, countCall) => {
      const module = load(forms[form], {
        filename: setup.filename?.replace(/\.ts$/, form === 'context' ? '.tsx' : '.ts'),
        plugins: side === 'context' ? [] : setup.plugins,
        countCall,
        modules: { ...setup.modules, [PROBE]: { useProbe } },
      })
      if (form === 'context') {
        return { module, Provider: module.SharedProvider, useResult: module.useSharedValue }
      }
      return side === 'context' ? shareByContext(module, setup) : shareByBridge(module, setup)
    })

  const [context, bridged] = [mount('context'), mount('bridged')]
  return { context, bridged, compare: comparer(context, bridged, setup) }
}

/** A hook is often mounted several times in a row, and parsing is a good part of the cost. */
let last: (Forms & Pick<Setup, 'source'> & { name: string }) | undefined

function formsOf({ source, hook: name }: Setup): Forms {
  if (last?.source !== source || last.name !== name)
    last = { source, name, ...writeForms(source, name) }
  return last
}

function shareByContext(module: Module, { hook }: Setup): Sharing {
  const Context = createContext<{ result: unknown }>(null!)
  const useHook = module[hook]
  return {
    module,
    Provider: function Provider({ logicArgs, children }) {
      // A new box with each render, so that even a result that mutates in place is shown afresh.
      const box = { result: useHook(...logicArgs) }
      return <Context.Provider value={box}>{children}</Context.Provider>
    },
    useResult: () => useContext(Context).result,
  }
}

function shareByBridge(module: Module, { hook, concurrent }: Setup): Sharing {
  const { StoreProvider } = bridgeOf(module[hook], { concurrent })
  return { module, Provider: StoreProvider as Sharing['Provider'], useResult: module[hook] }
}
