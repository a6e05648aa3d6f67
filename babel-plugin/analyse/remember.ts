/**
 * Works each answer out once, which keeps the analysis linear.
 *
 * @param meanwhile The answer for a question that comes up again while it is being worked out.
 */
export function remember<Key, Answer>(
  work: (key: Key) => Answer,
  meanwhile?: (key: Key) => Answer,
): (key: Key) => Answer {
  const known = new Map<Key, Answer>()
  return (key) => {
    if (!known.has(key)) {
      if (meanwhile) known.set(key, meanwhile(key))
      known.set(key, work(key))
    }
    return known.get(key)!
  }
}
