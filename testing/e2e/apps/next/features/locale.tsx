'use client'

import { createContext, useContext } from 'react'

/* @bridged */
export const LocaleContext = createContext({ language: 'en', regions: ['US'] })

export function Locale() {
  const { language, regions } = useContext(LocaleContext)
  return <p id="locale">{`${language}-${regions[0]}`}</p>
}
