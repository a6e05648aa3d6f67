import { expect, test } from 'vitest'
import { withSpread } from './figures'

test.each([
  [[5, 1, 4, 2, 3], '3 (2–4)'],
  [[10, 20, 30, 40], '25 (17.5–32.5)'],
  [[12345.6], '12,346'],
  [[0.12345, 0.12345], '0.123'],
])('%j is shown as %s', (values, text) => {
  expect(withSpread(values)).toBe(text)
})
