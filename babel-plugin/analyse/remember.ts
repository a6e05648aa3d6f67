/** Works an answer out once. The analysis stays linear because no question is answered twice. */
export function remember<Key, Answer>(
  known: Map<Key, Answer>,
  key: Key,
  work: () => Answer,
): Answer {
  if (!known.has(key)) known.set(key, work())
  return known.get(key)!
}
