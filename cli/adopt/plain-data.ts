/**
 * Finds a context that only its readers' tags can help.
 *
 *     <Cart value={{ items, setItems, isOpen, setOpen }}>
 *     const useCart = () => ({ ...useItems(), ...usePanel() })
 *
 * Each hook takes one key, but if every component calls `useCart`, each needs every change.
 */
import { fileOf } from '../project/sources'
import type { Site } from '../project/survey'
import { type Need, isTest } from '../readers/needs'
import type { Reader, Readership } from '../readers/types'
import type { Renders } from '../renders'
import type { Value } from './keys'

/**
 * Whether the tag would hand readers each key as Context does, and no reader needs a mark. A tagged
 * component then compares these keys rightly, whether or not the context has the tag.
 */
export const isPlainData = (sites: Site[], { keys, markable }: Value, needs: Need[]): boolean =>
  needs.length + markable.size === 0 &&
  keys.size > 0 &&
  [...keys].every(([key, { kind }]) => kind !== 'volatile' && !key.startsWith('(')) &&
  sites.every(
    ({ propValues, deliveries }) =>
      !propValues && [...deliveries.values()].every(({ standIn }) => !standIn),
  )

/** Whether each component, apart from a test's, takes all the keys that can change, itself or through its hooks. */
export function sparesNobody(
  { keys }: Value,
  { readers, components }: Readership,
  renders: Renders,
): boolean {
  const changing = [...keys].filter(([, { kind }]) => kind === 'tracked').map(([key]) => key)
  const takeAll = (some: Reader[]): boolean =>
    changing.every((key) => some.some(({ keys, followsAll }) => followsAll || keys.has(key)))
  const shown = [...components].filter((component) => !isTest(fileOf(component)))
  return (
    changing.length > 0 &&
    shown.length > 0 &&
    shown.every((component) => {
      const hooks = renders.runWith(component, 'render')
      return takeAll(readers.filter(({ path }) => path && hooks.has(path)))
    })
  )
}
