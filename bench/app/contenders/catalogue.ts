/** Each name is also a file in this folder, which exports `share`. */
export const CONTENDERS = {
  bridged: { title: 'bridged-hooks', role: 'ours' },
  'bridged-context': { title: 'bridged-hooks, tagged context', role: 'ours' },
  'bridged-listeners': { title: 'bridged-hooks, concurrent: false', role: 'ours' },
  context: { title: 'Context', role: 'peer' },
  'hook-store-bridge': { title: 'hook-store-bridge', role: 'peer' },
  constate: { title: 'constate', role: 'peer' },
  'use-context-selector': { title: 'use-context-selector', role: 'peer' },
  'react-tracked': { title: 'react-tracked', role: 'peer' },
  hox: { title: 'hox', role: 'peer' },
  zustand: { title: 'zustand', role: 'peer' },
  floor: { title: 'The floor', role: 'floor' },
} as const

export type ContenderName = keyof typeof CONTENDERS

export const CONTENDER_NAMES = Object.keys(CONTENDERS) as ContenderName[]
