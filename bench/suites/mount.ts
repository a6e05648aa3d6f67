import { CONTENDER_NAMES, CONTENDERS } from '../app/contenders/catalogue'
import { type WorkloadName, WORKLOADS } from '../app/workloads/catalogue'
import { compare } from '../browser/compare'
import { withStage } from '../browser/stage'
import { mounting } from '../browser/trials'
import { number, times, withSpread } from '../report/figures'
import { median } from '../statistics'
import { type Suite, target } from '../suite'
import { BROWSER_PACKAGES } from './update'

export const MOUNT_WORKLOAD: WorkloadName = 'few-of-10k'

const { readers } = WORKLOADS[MOUNT_WORKLOAD]

export const mount: Suite = {
  packages: BROWSER_PACKAGES,

  measure: (options) =>
    withStage(options, async (stage) => ({
      samples: await compare(stage, mounting, MOUNT_WORKLOAD, options),
      tools: [stage.browser],
    })),

  tables: (samples) => ({
    mount: [
      [`${number(readers)} readers`, 'Mount, ms', 'Retained heap per reader, bytes'],
      ...CONTENDER_NAMES.filter((name) => samples[name]).map((name) => [
        CONTENDERS[name].title,
        withSpread(samples[name]!.time),
        withSpread(samples[name]!.heap),
      ]),
    ],
  }),

  targets: (samples) =>
    (['bridged', 'bridged-context'] as const).flatMap((ours) =>
      ['time', 'heap'].flatMap((column) =>
        target(
          `${CONTENDERS[ours].title}, mount: ${column} against zustand`,
          median(samples[ours]?.[column]) / median(samples.zustand?.[column]),
          { atMost: 1 },
          times,
        ),
      ),
    ),
}
