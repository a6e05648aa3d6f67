/**
 * Hosts leave some files out of Fast Refresh, above all those without JSX. A plain hook there keeps
 * its state in the component that calls it, but a compiled file has a component of its own, which
 * would remount at each edit. So the compiler instruments such a file itself, with calls of these
 * two functions, and the adapter says how they reach the host's copy of React Refresh. A file that
 * the host instruments as well is none the worse: React Refresh goes by the first registration.
 */
export const REGISTER = '_bridgedRefreshReg'
export const SIGNATURE = '_bridgedRefreshSig'

/**
 * For webpack, Rspack and Turbopack, which define two globals where they do Fast Refresh. A test
 * with `typeof` is no use: their plugins replace the names in the text.
 */
export const THROUGH_GLOBALS = `
function ${REGISTER}(type, name) { try { $RefreshReg$(type, name) } catch {} }
function ${SIGNATURE}() { try { return $RefreshSig$() } catch { return (type) => type } }`

/** For a host that serves React Refresh as a module. `id` tells the file from all others. */
export const throughModule = (runtime: string, id: string): string => `
import * as _bridgedRefresh from ${JSON.stringify(runtime)};
function ${REGISTER}(type, name) { _bridgedRefresh.register(type, ${JSON.stringify(`${id} `)} + name) }
function ${SIGNATURE}() { return _bridgedRefresh.createSignatureFunctionForTransform() }`
