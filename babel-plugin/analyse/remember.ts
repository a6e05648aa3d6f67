/**
 * Works each answer out once, which keeps the analysis linear.
 *
 * @param meanwhile The answer for a question that comes up again while it is being worked out.
 */
export function remember<Key, Answer>(
  work: (key: Key) => Answer,
  meanwhile?: (key: Key) => Answer,
): (key: Key) => Answer {
  // Each component's analysis makes dozens of these, and never calls most.
  let known: Map<Key, Answer> | undefined
  return (key) => {
    known ??= new Map()
    const found = known.get(key)
    if (found !== undefined || known.has(key)) return found!
    if (meanwhile) known.set(key, meanwhile(key))
    const answer = work(key)
    known.set(key, answer)
    return answer
  }
}
