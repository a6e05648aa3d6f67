/** Interpolates between neighbours. With no values it is `NaN`, as is any ratio made from it. */
export function quantile(values: readonly number[] | undefined, fraction: number): number {
  if (!values?.length) return NaN
  const sorted = values.toSorted((a, b) => a - b)
  const position = (sorted.length - 1) * fraction
  const [below, above] = [sorted[Math.floor(position)]!, sorted[Math.ceil(position)]!]
  return below + (above - below) * (position % 1)
}

export const median = (values: readonly number[] | undefined): number => quantile(values, 0.5)

/** How far the median of `values` lies above that of `baseline`, or 0 if noise could explain it. */
export function differenceOf(
  values: readonly number[] | undefined,
  baseline: readonly number[] | undefined,
): number {
  const difference = median(values) - median(baseline)
  return Math.abs(difference) <= noiseOf(values) + noiseOf(baseline) ? 0 : difference
}

/** Half the notch of a box plot: how far the median may be off, with about 95% confidence. */
const noiseOf = (values: readonly number[] = []): number =>
  (1.57 * (quantile(values, 0.75) - quantile(values, 0.25))) / Math.sqrt(values.length)
