import reactCompiler from 'babel-plugin-react-compiler'
import bridged from '../../babel-plugin'
import { type Build, compareBuilds, ratioOf } from '../browser/builds'
import { number, times, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Samples, type Suite, target } from '../suite'

const PLUGINS: Record<string, Build['plugins']> = {
  Unchanged: [],
  Tagged: [bridged],
  'React Compiler': [reactCompiler],
  Both: [bridged, reactCompiler],
}
const [BASE, ...OTHERS] = Object.keys(PLUGINS) as [string, ...string[]]

const ACTIONS = {
  drag: 'Drag a table',
  select: 'Select a table',
  zoom: 'Zoom, where nothing can be spared',
}

const against = (samples: Samples, build: string, action: string): number =>
  median(ratioOf(samples, build, BASE, action))

export const editor: Suite = {
  packages: ['react', 'babel-plugin-react-compiler'],

  measure({ rounds = 30 }) {
    const builds = Object.entries(PLUGINS).map(([name, plugins]): [string, Build] => [
      name,
      { page: 'editor', plugins, react: 19 },
    ])
    return compareBuilds(Object.fromEntries(builds), Object.keys(ACTIONS), {
      total: rounds,
      steps: 20,
    })
  },

  tables(samples) {
    const renders = (build: string, action: string): string =>
      `${number(median(samples[build]?.[`${action} renders`]))} renders`
    return {
      editor: [
        ['Step', `${BASE}, µs`, ...OTHERS],
        ...Object.entries(ACTIONS).map(([action, title]) => [
          title,
          `${withSpread(samples[BASE]?.[action])}, ${renders(BASE, action)}`,
          ...OTHERS.map(
            (build) => `${times(against(samples, build, action))}, ${renders(build, action)}`,
          ),
        ]),
      ],
    }
  },

  targets: (samples) =>
    target(
      `${ACTIONS.zoom}: tagged against unchanged`,
      against(samples, 'Tagged', 'zoom'),
      { atMost: 1.15 },
      times,
    ),
}
