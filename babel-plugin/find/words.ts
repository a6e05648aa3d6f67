/** The tag and the marks, as text. It loads no Babel, so the adapters can use it too. */
import type * as t from '@babel/types'

export type Word = 'bridged' | 'method' | 'volatile'

/**
 * A word counts where it opens a comment or a line of a block comment. Not in the middle of a
 * sentence, and not as the start of a longer name such as `@bridged/core`.
 */
const opening = (word: Word, after = ''): RegExp =>
  new RegExp(
    String.raw`^([^\S\r\n]*[*/!]*[^\S\r\n]*${after})@${word}(?![\p{ID_Continue}/-])`,
    'gmu',
  )

const PATTERNS = {
  // A component can have both in one comment: `@bridged @method`.
  bridged: opening('bridged', '(?:@method +)?'),
  method: opening('method', '(?:@bridged +)?'),
  volatile: opening('volatile'),
}

export const hasWord = (comment: t.Comment, word: Word): boolean =>
  comment.value.search(PATTERNS[word]) >= 0

/**
 * The word after `@volatile` that narrows it.
 *
 *     shallow    the list or record itself changes in place, and nothing that it holds
 *     caller     on a plain function, or a statement in one: a render that gets there is volatile
 */
export const isVolatileAs = (comment: t.Comment, word: 'shallow' | 'caller'): boolean =>
  new RegExp(String.raw`@volatile +${word}[\s*]*$`, 'm').test(comment.value)

export const withoutWord = (comment: t.Comment, word: Word): string =>
  comment.value.replace(/(@volatile) +caller\b/, '$1').replace(PATTERNS[word], '$1')

/** A `@method` alone does nothing, so a file needs one of the other two to be compiled. */
export const hasOurComments = ({ comments }: t.File): boolean =>
  !!comments?.some((comment) => hasWord(comment, 'bridged') || hasWord(comment, 'volatile'))
