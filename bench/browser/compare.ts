import type { ContenderName } from '../app/contenders/catalogue'
import type { WorkloadName } from '../app/workloads/catalogue'
import type { Options } from '../options'
import { inTurn, record, rounds, type Samples } from '../suite'
import type { Stage } from './stage'
import type { Figures, Trial } from './trials'

const ROUNDS = 50

// V8 does not optimise the same script the same way twice, so no figure rests on one process.
const ROUNDS_PER_TAB = 10

/** Runs a trial with the contenders taking turns, and gives `samples[contender][figure]`. */
export async function compare(
  stage: Stage,
  trial: Trial,
  workload: WorkloadName,
  { contenders, rounds: total = ROUNDS }: Options,
): Promise<Samples> {
  const samples: Samples = {}
  const keep = (contender: ContenderName, figures: Figures = {}) => {
    for (const [name, value] of Object.entries(figures)) record(samples, contender, name, value)
  }

  for (let done = 0; done < total; done += ROUNDS_PER_TAB) {
    const entrants = []
    for (const contender of contenders) {
      const tab = await stage.open(contender, workload)
      entrants.push({ tab, next: await trial.start(tab) })
    }
    for (let round = 0; round < trial.warmUpRounds; round++) {
      for (const { next } of entrants) await next()
    }
    for (const round of rounds(
      `${trial.name}, ${workload}`,
      Math.min(ROUNDS_PER_TAB, total - done),
    )) {
      for (const { tab, next } of inTurn(entrants, round)) {
        keep(tab.contender, (await next()).figures)
      }
    }
    for (const { tab } of entrants) {
      await tab.expectIdle()
      keep(tab.contender, await trial.finish?.(tab))
      await tab.close()
    }
  }
  return samples
}
