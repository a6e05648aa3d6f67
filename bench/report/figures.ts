import { median, quantile } from '../statistics'

/** Three significant digits, but every digit before the point. */
export function number(value: number): string {
  const digits =
    Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 }
  return value.toLocaleString('en-US', digits)
}

/** Stands for a difference that is smaller than its noise. */
export const NO_DIFFERENCE = 'no measurable difference'

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`

export const percent = (fraction: number): string => `${(fraction * 100).toFixed(1)}%`

export const bytes = (count: number): string => `${number(count)} bytes`

/** The median and the quartiles, as in `41.2 (40.5–43)`. Quartiles that agree are left out. */
export function withSpread(values: number[] | undefined): string {
  if (!values) return ''
  const [low, high] = [0.25, 0.75].map((fraction) => number(quantile(values, fraction)))
  return number(median(values)) + (low === high ? '' : ` (${low}–${high})`)
}
