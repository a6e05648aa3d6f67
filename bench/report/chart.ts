import { CONTENDER_NAMES, CONTENDERS } from '../app/contenders/catalogue'
import { type WorkloadName, WORKLOADS } from '../app/workloads/catalogue'
import { median } from '../statistics'
import type { Samples } from '../suite'
import { number } from './figures'

const PANELS: WorkloadName[] = ['few-of-10k', 'all-of-1k', 'rows', 'chat']

const MARGIN = 20
const HEADER = 66
const ROW = 21
const LABEL = 212
const BAR = 155
const PANEL_WIDTH = 425
const PANEL_HEIGHT = (CONTENDER_NAMES.length + 2) * ROW
const WIDTH = 2 * PANEL_WIDTH + 2 * MARGIN
const HEIGHT = HEADER + Math.ceil(PANELS.length / 2) * PANEL_HEIGHT

// The chart has its own background, because a page's theme need not be the system's.
const STYLE = `
  svg { --paper: #fff; --edge: #d1d9e0; --ink: #1f2328; --faint: #59636e; --ours: #0969da; --peer: #9aa4af }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --edge: #3d444d; --ink: #f0f6fc; --faint: #9198a1; --ours: #4493f8; --peer: #656c76 }
  }
  text { font: 12px system-ui, sans-serif; fill: var(--ink) }
  .title { font-size: 16px; font-weight: 600 }
  .heading { font-size: 13px; font-weight: 600 }
  .note, .floor text { fill: var(--faint) }
  .paper { fill: var(--paper); stroke: var(--edge) }
  .cut { stroke: var(--paper); stroke-width: 3 }
  .ours text { fill: var(--ours); font-weight: 600 }
  .ours rect { fill: var(--ours) }
  .peer rect { fill: var(--peer) }
  .floor rect { fill: none; stroke: var(--faint) }
`

function drawPanel(samples: Samples, workload: WorkloadName, index: number): string {
  const bars = CONTENDER_NAMES.map((name) => ({
    ...CONTENDERS[name],
    time: median(samples[name]?.[workload]),
  })).sort((a, b) => a.time - b.time)
  // The slowest can take a hundred times as long as the fastest, which would flatten the rest.
  const longest = Math.min(bars.at(-1)!.time, 3 * median(bars.map(({ time }) => time)))

  const rows = bars.map(({ title, role, time }, row) => {
    const width = Math.max(1, Math.round(BAR * Math.min(1, time / longest)))
    const cut = `<path class="cut" d="M${LABEL + BAR - 20} 4l6-17m1 17l6-17"/>`
    return [
      `<g class="${role}" transform="translate(0 ${(row + 1) * ROW})">`,
      `<text x="${LABEL - 8}" text-anchor="end">${title}</text>`,
      `<rect x="${LABEL}" y="-11" width="${width}" height="13" rx="2"/>`,
      time > longest ? cut : '',
      `<text x="${LABEL + width + 6}">${number(time)}</text></g>`,
    ].join('')
  })
  const x = MARGIN + (index % 2) * PANEL_WIDTH
  const y = HEADER + ROW + Math.floor(index / 2) * PANEL_HEIGHT
  return [
    `<g transform="translate(${x} ${y})">`,
    `<text class="heading" x="${LABEL}">${WORKLOADS[workload].title}</text>`,
    ...rows,
    '</g>',
  ].join('\n')
}

/** The update suite's medians as an SVG of bar charts, one for each kind of update. */
export function drawChart(samples: Samples): string {
  const title = 'Microseconds per update, by the readers that it affects'
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">
<title>${title}</title>
<style>${STYLE}</style>
<rect class="paper" x="0.5" y="0.5" width="${WIDTH - 1}" height="${HEIGHT - 1}" rx="8"/>
<text class="title" x="${MARGIN}" y="32">${title}</text>
<text class="note" x="${MARGIN}" y="52">Medians; shorter is better. Each panel has its own scale, and a broken bar runs past it. The floor is React's own cost.</text>
${PANELS.map((workload, index) => drawPanel(samples, workload, index)).join('\n')}
</svg>
`
}
