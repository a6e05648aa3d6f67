/** What `read` gives, or the fallback if it throws. */
export function orElse<Result>(read: () => Result, fallback: Result): Result {
  try {
    return read()
  } catch {
    return fallback
  }
}
