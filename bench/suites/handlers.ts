import bridged from '../../babel-plugin'
import { type Build, compareBuilds, ratioOf } from '../browser/builds'
import { times, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Samples, type Suite, target } from '../suite'

const VERSIONS = [18, 19] as const
const ACTIONS = { together: '30 keys change together', alone: 'One key changes' }

/** Other files may then read the context without the tag, so React must look for such readers. */
const exported = (source: string): string =>
  source.replace('const Handlers', 'export const Handlers')

const against = (samples: Samples, react: number, action: string, build = 'Tagged'): number =>
  median(ratioOf(samples, `${build}, React ${react}`, `Context, React ${react}`, action))

export const handlers: Suite = {
  packages: ['react'],

  measure({ rounds = 30 }) {
    const builds = VERSIONS.flatMap((react): [string, Build][] => [
      [`Context, React ${react}`, { page: 'handlers', plugins: [], react }],
      [`Tagged, React ${react}`, { page: 'handlers', plugins: [bridged], react }],
      [`Exported, React ${react}`, { page: 'handlers', plugins: [bridged], react, edit: exported }],
    ])
    return compareBuilds(Object.fromEntries(builds), Object.keys(ACTIONS), {
      total: rounds,
      steps: 40,
    })
  },

  tables: (samples) => ({
    handlers: [
      [
        'Among 10,000 components',
        'Context, µs',
        'Tagged, against that',
        'Tagged and exported',
        'Readers rendered',
      ],
      ...VERSIONS.flatMap((react) =>
        Object.entries(ACTIONS).map(([action, title]) => [
          `${title}, React ${react}`,
          withSpread(samples[`Context, React ${react}`]?.[action]),
          times(against(samples, react, action)),
          times(against(samples, react, action, 'Exported')),
          `${median(samples[`Tagged, React ${react}`]?.[`${action} renders`])} of 31`,
        ]),
      ),
    ],
  }),

  targets: (samples) =>
    VERSIONS.flatMap((react) =>
      target(
        `${ACTIONS.together}, React ${react}: against Context`,
        against(samples, react, 'together'),
        { atMost: 1.5 },
        times,
      ),
    ),
}
