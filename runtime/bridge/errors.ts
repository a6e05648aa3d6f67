/** Each error has a code, a short form, and advice that bundlers drop from production builds. */

export const codedError = (code: `BRIDGED_${string}`, message: string): Error =>
  Object.assign(new Error(`[${code}] ${message}`), { code })

function providerOf(name: string): string {
  if (name === 'useStore') return 'the StoreProvider from the same createStoreContext call'
  return /^useBridged(Store)?$/.test(name)
    ? 'the StoreProvider from the same createHookBridge call'
    : `one: const Provider = bridgeOf(${name}).StoreProvider`
}

export function noProviderError(name: string): Error {
  return codedError(
    'BRIDGED_NO_PROVIDER',
    `\`${name}\` must be used within a \`StoreProvider\`.` +
      (process.env.NODE_ENV === 'production'
        ? ''
        : ` There is no provider of this hook above the component. Render ${providerOf(name)}.` +
          ` A component cannot read from a provider that it renders itself.`),
  )
}

export function argumentsError(name: string): Error {
  return codedError(
    'BRIDGED_ARGUMENTS',
    `\`${name}\` is shared and takes no arguments.` +
      (process.env.NODE_ENV === 'production'
        ? ''
        : ` Its provider runs it once for all readers, so pass them there: ` +
          `<StoreProvider logicArgs={[…]}>. Read it with ${name}() or with ` +
          `bridgeOf(${name}).useBridged().`),
  )
}

export function notCompiledError(hook: { name?: string } | undefined): Error {
  return codedError(
    'BRIDGED_NOT_COMPILED',
    `\`${hook?.name}\` is not a compiled hook.` +
      (process.env.NODE_ENV === 'production'
        ? ''
        : ` bridgeOf needs a hook with /* @bridged */ above it, in a file that passes through ` +
          `bridged-hooks/babel or one of its adapters (/next, /vite, /esbuild, /swc, /loader, /jest). ` +
          `If both hold, look for an import cycle between the hook's file and this one.`),
  )
}

/** Development only: in production an unknown name compares as `'shallow'` does. */
export function checkEquality(equality: unknown): void {
  if (typeof equality === 'function') return
  if ([undefined, 'identity', 'shallow', 'deep'].includes(equality as string)) return
  throw codedError(
    'BRIDGED_EQUALITY',
    `useBridged got the equality ${JSON.stringify(equality)}. ` +
      `Pass 'identity', 'shallow', 'deep' or a function (previous, next) => boolean.`,
  )
}

/** Development only. */
export function checkLogicResult(result: unknown): void {
  const { tracked, methods } = Object(result)
  if (tracked !== undefined || methods !== undefined) return
  throw codedError(
    'BRIDGED_LOGIC_RESULT',
    'useStoreLogic must return { tracked, methods }, and its result has neither. Put values ' +
      'under `tracked` and functions under `methods`, or annotate the hook with /* @bridged */ ' +
      'and use bridgeOf.',
  )
}

/** Development only. A string would otherwise be spread into its letters. */
export function checkLogicArgs(logicArgs: unknown): void {
  if (Array.isArray(logicArgs ?? [])) return
  throw codedError(
    'BRIDGED_LOGIC_ARGS',
    `StoreProvider got logicArgs of type ${typeof logicArgs}. It takes the array of the hook's ` +
      'arguments, even for one: <StoreProvider logicArgs={[value]}>.',
  )
}
