import { expect, test } from 'vitest'
import { progressOn } from './progress'

function written(isTTY) {
  const texts = []
  let time = 0
  const progress = progressOn({ isTTY, write: (text) => texts.push(text) }, {}, () => time)
  for (time of [50, 100, 150]) progress.show('Reading', time, 200)
  progress.clear()
  progress.clear()
  return texts
}

test('a terminal gets a line now and then, which is erased once', () => {
  expect(written(true)).toEqual(['\r\x1b[KReading: 100 of 200 files', '\r\x1b[K'])
})

test('a pipe gets nothing', () => {
  expect(written(false)).toEqual([])
})
