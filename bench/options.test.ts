import { expect, test } from 'vitest'
import { parseOptions, SUITE_NAMES } from './options'

const parse = (line) => parseOptions(line.split(' '))

test('without options, every suite runs and nothing is written', () => {
  expect(parseOptions([])).toMatchObject({ suites: SUITE_NAMES, write: false, rounds: undefined })
})

test('a list takes commas and repeats', () => {
  const { contenders } = parse('--contender floor,bridged --contender hox')
  expect(contenders).toEqual(['bridged', 'hox', 'floor'])
})

test.each([
  ['--workload row', /--workload has no "row".*rows/],
  ['--rounds 0', /whole number above 0/],
  ['--rounds 2.5', /whole number above 0/],
  ['--write --contender bridged', /publishes whole suites/],
  ['--profile --suite size', /Choose from update, mount\./],
  ['--fast', /Unknown option '--fast'/],
])('%s is refused', (line, message) => {
  expect(() => parse(line)).toThrow(message)
})
