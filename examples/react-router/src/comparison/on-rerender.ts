import { createContext } from 'react'

/** How a meter tells its panel about a re-render. Outside a panel, meters do not count. */
export const OnRerender = createContext<(() => void) | null>(null)
