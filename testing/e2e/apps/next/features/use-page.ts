// Next.js refuses a named import of `useState` in any file that a server component imports.
import * as React from 'react'

export const PAGE_SIZE = 25

/* @bridged */
export function usePage() {
  const [page, setPage] = React.useState(0)
  return { offset: page * PAGE_SIZE, next: () => setPage((current) => current + 1) }
}
