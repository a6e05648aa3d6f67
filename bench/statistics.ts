/** Interpolates between neighbours. With no values it is `NaN`, as is any ratio made from it. */
export function quantile(values: readonly number[] | undefined, fraction: number): number {
  if (!values?.length) return NaN
  const sorted = values.toSorted((a, b) => a - b)
  const position = (sorted.length - 1) * fraction
  const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!]
  return below + (above - below) * (position % 1)
}

export const median = (values: readonly number[] | undefined): number => quantile(values, 0.5)
