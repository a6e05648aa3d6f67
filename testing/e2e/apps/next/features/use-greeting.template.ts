import { useState } from 'react'

/* @bridged */
export function useGreeting() {
  const [greeting, setGreeting] = useState<string>('__GREETING__')
  return { greeting, exclaim: () => setGreeting((current) => `${current}!`) }
}
