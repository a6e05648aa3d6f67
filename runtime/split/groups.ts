/** Objects inside the result that change when one of their members does. */
import { type Rule, type Track, reuse, toCell } from './cell'
import { type Rules, assemble, ruleFor, toMembers } from './members'

function byMembers(rules: Rules, others: Rule | undefined, isKept: boolean): Track {
  return (value, previous, draft) => {
    // As in `user && { … }`.
    if (Object(value) !== value) return toCell(true, value, previous, draft)
    const group = value as object
    const members = toMembers(
      group,
      (key) => ruleFor(rules, key) ?? others,
      previous?.members,
      draft,
    )
    const captures = [isKept ? group : byMembers, ...[...members].flat()]
    return (
      reuse(previous, captures) ?? {
        value: isKept ? group : assemble(group, members.keys(), members),
        captures,
        members,
        inPlace:
          isKept || [...members.values()].some((member) => member.inPlace || member.isComputed),
      }
    )
  }
}

/** For compiled code: a literal, of which readers get a copy. `others` is for unlisted keys. */
export const trackGroup = (rules: Rules, others?: Rule): Track => byMembers(rules, others, false)

/** For compiled code: a memo's literal or a ref, which readers get as it is. */
export const trackKept = (rules: Rules): Track => byMembers(rules, undefined, true)
