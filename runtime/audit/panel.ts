/** The panel in the page. It is plain DOM in a shadow root, so neither React nor the audit sees it change. */
import { PANEL_STYLE } from './panel-style'
import type { Session } from './session'
import type { AuditReport, Finding, Rendering } from './types'

const MAX_READERS = 5

/** Strings become text nodes, so nothing from the application is ever parsed as markup. */
function create(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag)
  if (className) element.className = className
  element.append(...children)
  return element
}

const number = (value: number): string => value.toLocaleString('en')
const count = (value: number, noun: string): string =>
  `${number(value)} ${noun}${value === 1 ? '' : 's'}`
const time = (ms: number): string => `${ms < 10 ? ms.toFixed(1) : number(Math.round(ms))} ms`

/** Sets what is between backticks as code. Those in a quoted text are the application's own. */
const prose = (text: string): (Node | string)[] =>
  text
    .split(/(".*?"(?=, and a render|\. )|`[^`]+`)/s)
    .map((part, index) =>
      index % 2 ? create('code', '', part[0] === '`' ? part.slice(1, -1) : part) : part,
    )

const findingItem = ({ component, message }: Finding): HTMLElement =>
  create('li', '', create('strong', '', component), ...prose(message.slice(component.length)))

function readerItem(
  { component, keys, renders, below, ms, hint }: Rendering,
  share: number,
): HTMLElement {
  const bar = create('div', 'bar')
  bar.style.width = `${Math.max(share * 100, 1)}%`
  const figures = [count(renders, 'render'), below && `${number(below)} below`, ms && time(ms)]
  return create(
    'li',
    '',
    create(
      'div',
      'row',
      create('strong', '', component),
      create('span', 'quiet', figures.filter(Boolean).join(' · ')),
    ),
    create('div', 'keys', ...keys.map((key) => create('code', '', key))),
    bar,
    ...(hint ? [create('p', 'quiet', ...prose(hint))] : []),
  )
}

function section(
  title: string,
  className: string,
  items: HTMLElement[],
  empty?: string,
): HTMLElement[] {
  if (!items.length && !empty) return []
  const content = items.length ? create('ul', className, ...items) : create('p', 'quiet', empty!)
  return [create('h2', '', title), content]
}

function contentOf({ spared, differences, effects, stillRendering }: AuditReport): HTMLElement[] {
  const figure = (value: string, label: string): HTMLElement =>
    create('div', '', create('b', '', value), ' ', create('span', 'quiet', label))
  const costOf = ({ ms, renders, below }: Rendering): number =>
    stillRendering[0]!.ms ? (ms ?? 0) : renders + below
  const readers = stillRendering
    .slice(0, MAX_READERS)
    .map((reader) => readerItem(reader, costOf(reader) / costOf(stillRendering[0]!)))
  return [
    create(
      'div',
      'figures',
      figure(number(spared.renders), spared.renders === 1 ? 'render spared' : 'renders spared'),
      figure(time(spared.ms), 'saved, in this build'),
    ),
    ...section(
      'Differences',
      'differences',
      differences.map(findingItem),
      'No spared render has changed the page.',
    ),
    ...section('Effects that were spared', 'effects', effects.map(findingItem)),
    ...section('What still renders', 'readers', readers, 'Use the application to fill this list.'),
  ]
}

export function showPanel(session: Session): void {
  const status = create('span', 'status')
  const body = create('div', 'body')
  const summary = create('summary', '', create('strong', '', 'Bridged audit'), status)
  const details = create('details', '', summary, body) as HTMLDetailsElement
  const panel = create('aside', '', details)
  const host = create('bridged-audit', '')
  details.open = true
  // It scrolls, which takes focus for a keyboard.
  body.tabIndex = 0
  status.setAttribute('role', 'status')
  panel.setAttribute('aria-label', 'Bridged audit')
  panel.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return
    details.open = false
    summary.focus()
  })
  host.attachShadow({ mode: 'open' }).append(create('style', '', PANEL_STYLE), panel)

  let drawn = ''
  function draw(): void {
    // Beside <body>, whose children the application may count, replace or hydrate.
    if (!host.isConnected) document.documentElement.append(host)
    const report = session.report()
    const text = JSON.stringify(report)
    // Drawing again would drop the text that the user has selected.
    if (text === drawn) return
    drawn = text
    const { length } = report.differences
    const verdict = length ? count(length, 'difference') : 'No differences'
    if (status.textContent !== verdict) status.textContent = verdict
    status.classList.toggle('stale', length > 0)
    body.replaceChildren(...contentOf(report))
  }
  session.onChange = draw
  session.onStop = () => {
    session.onChange = undefined
    host.remove()
  }
  draw()
}
