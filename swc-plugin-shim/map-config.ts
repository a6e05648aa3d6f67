/**
 * Changes a config in any form that Next.js and Jest take (an object, a promise, or a function
 * that returns either) and keeps the form, so that other wrappers can go on either side of ours.
 */
export function mapConfig<Config>(config: unknown, change: (config: Config) => Config): unknown {
  if (typeof config === 'function') {
    return (...args: unknown[]) => mapConfig(config(...args), change)
  }
  if (isThenable(config)) return config.then((resolved) => mapConfig(resolved, change))
  return change(config as Config)
}

// Not `instanceof`: hosts load some configs in a context with its own Promise.
function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}
