/**
 * The source of a hook with `parts` pieces of state. Each has a method, a derived value, and a
 * function that calls the previous part's, so that captures chain through the whole hook.
 */
export function largeHook(parts: number): string {
  const indexes = Array.from({ length: parts }, (_, index) => index)
  const body = indexes.map(
    (n) => `
  const [count${n}, setCount${n}] = useState(${n})
  const double${n} = useMemo(() => count${n} * 2, [count${n}])
  const add${n} = (amount: number) => setCount${n}((current) => current + amount)
  const sum${n} = (): number => double${n} + ${n === 0 ? '0' : `sum${n - 1}()`}`,
  )
  const keys = indexes.map((n) => `count${n}, double${n}, add${n}`)
  return `import { useMemo, useState } from 'react'

/* @bridged */
export function useLarge() {${body.join('')}
  return { ${keys.join(', ')}, sum: sum${parts - 1} }
}
`
}
