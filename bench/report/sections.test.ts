import { expect, test } from 'vitest'
import { fillSections } from './sections'

const page = (text) => `Before\n<!-- bench:size -->\n\n${text}\n\n<!-- /bench:size -->\nAfter`

test('only the text between the markers is replaced', () => {
  expect(fillSections(page('old'), { size: 'new $&' })).toBe(page('new $&'))
})

test('figures with no place on the page are an error', () => {
  expect(() => fillSections(page('old'), { mount: 'new' })).toThrow('Add <!-- bench:mount -->')
})
