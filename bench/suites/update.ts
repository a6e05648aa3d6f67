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
  const within = (
    ours: ContenderName,
    workload: WorkloadName,
    peer: ContenderName,
    atMost: number,
  ) =>
    target(
      `${CONTENDERS[ours].title}, ${WORKLOADS[workload].title}: against ${CONTENDERS[peer].title}`,
      time(ours, workload) / time(peer, workload),
      { atMost },
      times,
    )
  const bestPeer = PEERS.filter((name) => samples[name]).sort(
    (a, b) => time(a, 'few-of-10k') - time(b, 'few-of-10k'),
  )[0]
  return [
    ...(['bridged', 'bridged-context'] as const).flatMap((ours) =>
      WORKLOAD_NAMES.filter((name) => name !== 'rows').flatMap((workload) => [
        ...within(ours, workload, 'constate', 1.4),
        ...within(ours, workload, 'zustand', 1.1),
      ]),
    ),
    ...within('bridged', 'rows', 'zustand', 1.3),
    ...(bestPeer ? within('bridged-listeners', 'few-of-10k', bestPeer, 0.25) : []),
    ...within('bridged-listeners', 'few-of-10k', 'floor', 2),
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
