// Needs its own process: the example installs a DOM of its own.
import { expect, test } from 'vitest'
import { converse } from './converse'
import { QUESTION, REPLY } from './scripted-transport'
import { throughBridge, throughContext } from './sharing'

const KEYS = QUESTION.length
const WORDS = REPLY.split(' ').length

test('under Context, every component re-renders for every key and every word', async () => {
  const { transcript, rerenders } = await converse(throughContext())

  expect(transcript).toEqual([QUESTION, REPLY])
  expect(new Set(Object.values(rerenders)).size).toBe(1)
  expect(rerenders.Toolbar).toBeGreaterThan(KEYS + WORDS)
})

test('when bridged, the page shows the same and each component re-renders for what it reads', async () => {
  const { transcript, rerenders } = await converse(throughBridge())

  expect(transcript).toEqual([QUESTION, REPLY])
  expect(rerenders).toEqual({
    // The question, the reply's start, each word, and its end.
    MessageList: WORDS + 3,
    // Each key, and the clearing of the draft.
    Composer: KEYS + 1,
    // Submitted, streaming, ready.
    StatusBar: 3,
    Toolbar: 0,
  })
})
