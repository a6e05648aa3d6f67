import { useState } from 'react'

// Next.js accepts JSX in a .js file.
/* @bridged */
export function useBanner() {
  const [text, setText] = useState('shown')
  return { banner: <p id="banner">{text}</p>, dismiss: () => setText('dismissed') }
}
