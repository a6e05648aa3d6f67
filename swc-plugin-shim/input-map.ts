import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { File } from '@babel/types'
import { fromComment, fromJSON } from 'convert-source-map'
import type { SourceMap } from './job'

const MAP_COMMENT = /^[#@]\s+sourceMappingURL=(\S+)\s*$/

/** The map that a file's last `sourceMappingURL` comment holds or names. Drops such comments. */
export function takeCommentedMap(ast: File, filename: string): SourceMap | undefined {
  const comments = ast.comments?.filter(({ value }) => MAP_COMMENT.test(value)) ?? []
  for (const comment of comments) comment.ignore = true
  const url = MAP_COMMENT.exec(comments.at(-1)?.value ?? '')?.[1]
  if (!url) return
  try {
    const map = url.startsWith('data:')
      ? fromComment(`//# sourceMappingURL=${url}`)
      : fromJSON(readFileSync(resolve(dirname(filename), url), 'utf8'))
    return map.toObject()
  } catch {
    // Packages often name a map that they do not ship. Ours then ends at this file.
    return undefined
  }
}
