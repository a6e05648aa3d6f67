/** Turns the decisions about one file into insertions. */
import type { BabelFile } from '@babel/core'
import type { InPlaceHooks } from '../arguments'
import type { Site } from '../project/survey'
import { type LineLimit, fits, noRoom } from './line-limit'
import { placeMarks } from './place-marks'
import { before, joined, placeOfTag } from './places'
import type { Comment, Edit, Fixed } from './types'

export function editFile(
  parsed: BabelFile,
  limit: LineLimit,
  sites: Site[],
  comments: Comment[],
  fixed: Fixed[],
  inPlaceHooks: InPlaceHooks,
): Edit {
  const wantedTags = comments.filter(({ key }) => key === undefined)
  const tags = placeTags(parsed, wantedTags, limit)

  // A mark in a file without the tag would do nothing.
  const untagged = new Set([...tags.refused.keys()].map(({ site }) => site))
  for (const comment of comments)
    if (untagged.has(comment.site)) tags.refused.set(comment, noRoom(limit))

  const wantedMarks = comments.filter(({ site, key }) => key !== undefined && !untagged.has(site))
  const imported = sites.filter(({ isImport }) => isImport).map(({ name }) => name)
  const scope = { inPlaceHooks, withUntagged: true, imported }
  const marks = placeMarks(parsed, wantedMarks, scope, limit)
  const insertions = [...tags.insertions, ...marks.insertions]
  for (const { node, text, isOptional } of fixed) {
    insertions.push(before(node, text, parsed.code))
    if (isOptional && limit.isEnforced && !fits(joined(insertions), parsed.code, limit))
      insertions.pop()
  }
  return {
    insertions: joined(insertions),
    refused: new Map([...tags.refused, ...marks.refused]),
  }
}

function placeTags({ code, scope }: BabelFile, tags: Comment[], limit: LineLimit): Edit {
  const edit: Edit = { insertions: [], refused: new Map() }
  const names = tags.map(({ site }) => site.name)
  for (const tag of tags) {
    const way = joined([
      ...edit.insertions,
      placeOfTag(scope.getBinding(tag.site.name)!.path, names, code),
    ])
    if (!limit.isEnforced || fits(way, code, limit)) edit.insertions = way
    else edit.refused.set(tag, noRoom(limit))
  }
  return edit
}
