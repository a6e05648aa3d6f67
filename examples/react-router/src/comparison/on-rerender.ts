import { createContext } from 'react'

/** How a meter tells its panel about a re-render. */
export const OnRerender = createContext(() => {})
