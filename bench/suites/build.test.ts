import { expect, test } from 'vitest'
import { build } from './build'

const NONE = 'no measurable difference'

test.each([
  ['a gain within the noise', [24.5, 19.9, 26.5], [20.9, 20.1, 25.3], NONE, NONE],
  ['a cost within the noise', [10, 11, 12], [10.5, 11.5, 12.5], NONE, NONE],
  ['a cost beyond the noise', [9.9, 10, 10.1], [10.9, 11, 11.1], '1.00', '10.0%'],
  ['a gain beyond the noise', [9.9, 10, 10.1], [8.9, 9, 9.1], '-1.00', '-10.0%'],
])('%s is printed so in the table and in the targets', (_, without, withShim, added, result) => {
  const samples = { vite: { without, with: withShim } }
  expect(build.tables(samples).build[1].at(-1)).toBe(added)
  expect(build.targets(samples)).toMatchObject([{ goal: 'at most 5.0%', result }])
})
