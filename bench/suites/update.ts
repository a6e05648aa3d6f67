import { CONTENDER_NAMES, CONTENDERS, type ContenderName } from '../app/contenders/catalogue'
import { WORKLOAD_NAMES, type WorkloadName, WORKLOADS } from '../app/workloads/catalogue'
import { compare } from '../browser/compare'
import { withStage } from '../browser/stage'
import { updating } from '../browser/trials'
import { number, times, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Samples, type Suite, type Target, target } from '../suite'

const PEERS = CONTENDER_NAMES.filter((name) => CONTENDERS[name].role === 'peer')

export const BROWSER_PACKAGES = ['react', ...PEERS.filter((name) => name !== 'context')]

const rendersIn = (workload: WorkloadName) => `${workload} renders`

function tabulate(samples: Samples, heading: string, columnOf: (name: WorkloadName) => string) {
  const workloads = WORKLOAD_NAMES.filter((name) => Object.values(samples)[0]?.[name])
  return [
    [heading, ...workloads.map((name) => WORKLOADS[name].title)],
    ...CONTENDER_NAMES.filter((name) => samples[name]).map((contender) => [
      CONTENDERS[contender].title,
      ...workloads.map((name) => withSpread(samples[contender]![columnOf(name)])),
    ]),
  ]
}

function speedTargets(samples: Samples): Target[] {
  const time = (name: ContenderName, workload: WorkloadName) => median(samples[name]?.[workload])
  const growth = (name: ContenderName) => time(name, 'few-of-10k') / time(name, 'few-of-1k')
  const few = WORKLOADS['few-of-10k'].title
  const bestPeer = PEERS.filter((name) => samples[name]).sort(
    (a, b) => time(a, 'few-of-10k') - time(b, 'few-of-10k'),
  )[0]
  return [
    ...(bestPeer
      ? target(
          `Update, ${few}: speed against the best peer (${CONTENDERS[bestPeer].title})`,
          time(bestPeer, 'few-of-10k') / time('bridged', 'few-of-10k'),
          { atLeast: 3 },
          times,
        )
      : []),
    ...target(
      `Update, ${few}: time against the floor`,
      time('bridged', 'few-of-10k') / time('floor', 'few-of-10k'),
      { atMost: 2 },
      times,
    ),
    ...target(
      "Growth of that time from 1,000 to 10,000 readers, against the floor's",
      growth('bridged') / growth('floor'),
      { atMost: 1.2 },
      times,
    ),
    ...target(
      'Update, all 1,000 readers: time against zustand',
      time('bridged', 'all-of-1k') / time('zustand', 'all-of-1k'),
      { atMost: 1.2 },
      times,
    ),
  ]
}

/** The DOM check has shown that the affected readers rendered, so any more were needless. */
function renderTargets(samples: Samples): Target[] {
  const needless = WORKLOAD_NAMES.flatMap((name) =>
    (samples.bridged?.[rendersIn(name)] ?? []).map((count) => count - WORKLOADS[name].affected),
  )
  const most = needless.length > 0 ? Math.max(...needless) : NaN
  return target('Needless renders per update, in any workload', most, { atMost: 0 }, number)
}

export const update: Suite = {
  packages: BROWSER_PACKAGES,

  measure: (options) =>
    withStage(options, async (stage) => {
      const samples: Samples = {}
      for (const workload of options.workloads) {
        const figures = await compare(stage, updating, workload, options)
        for (const [contender, { time, renders }] of Object.entries(figures)) {
          samples[contender] = {
            ...samples[contender],
            [workload]: time!,
            [rendersIn(workload)]: [Math.max(...renders!)],
          }
        }
      }
      return { samples, tools: [stage.browser] }
    }),

  tables: (samples) => ({
    update: tabulate(samples, 'µs per update', (workload) => workload),
    renders: tabulate(samples, 'Readers called per update', rendersIn),
  }),

  targets: (samples) => [...speedTargets(samples), ...renderTargets(samples)],
}
