import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { filesFor } from './publish'
import { readPublished } from './results'

test('the published figures and chart are the ones that the recorded samples give', async () => {
  for (const [path, text] of Object.entries(await filesFor(readPublished()))) {
    expect(readFileSync(path, 'utf8'), path).toBe(text)
  }
})
