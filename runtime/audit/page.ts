/** Watches the DOM, and says what one render changed in it. */

export interface Change {
  /** The node that changed, or that came. */
  node: Node
  /** The element that the change is in. */
  element: Node
  /** For a message: "the text of <p>". */
  what: string
  before: string
  after: string
}

const WATCHED: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeOldValue: true,
  attributes: true,
  characterData: true,
  characterDataOldValue: true,
}

const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE
const elementOf = (node: Node): Node => (isElement(node) ? node : (node.parentNode ?? node))
export const tagOf = (node: Node): string => `<${node.nodeName.toLowerCase()}>`

const withoutNumbers = (text: string): string => text.replace(/-?[\d.]+/g, '0')

/** Libraries switch an animation off for a first render, and leave that style until any second one. */
const withoutTiming = (text: string): string =>
  text
    .replace(/ ?\b(animation|transition)(-[a-z-]+)?: [^;]*;/g, '')
    .replace(/^ (?=[\w-]+: .*;$)/, '')

export class Page {
  /** No input and no provider has caused an update since the last audit, so what changes now does so by itself. */
  #isAtRest = true
  /** The elements that have changed by themselves, as a clock or an animation does. */
  #moving = new WeakSet<Node>()
  /** Set during a spared render. */
  #recorded: MutationRecord[] | undefined
  #observed = new WeakSet<Node>()
  #observer = new MutationObserver((records) => this.#note(records))

  /** Watches the whole document, shadow root or detached tree that a node is in. */
  include(node: Node): void {
    const top = node.getRootNode()
    if (!this.#observed.has(top)) this.#observer.observe(top, WATCHED)
    this.#observed.add(top)
  }

  /** Sorts the changes so far by the old state, and those to come by the new one. */
  setAtRest(isAtRest: boolean): void {
    this.#note(this.#observer.takeRecords())
    this.#isAtRest = isAtRest
  }

  /** A provider has committed, and the changes that are not yet sorted may be its doing. */
  onCommit(): void {
    this.#isAtRest = false
  }

  /** Gives a function that says what has changed since this call. */
  record(): () => Change[] {
    this.setAtRest(false)
    const records: MutationRecord[] = (this.#recorded = [])
    return () => {
      this.setAtRest(false)
      this.#recorded = undefined
      return changesIn(records)
    }
  }

  /** The render only moved on the numbers of something that keeps itself current. */
  isMotion({ element, before, after }: Change): boolean {
    return this.#moving.has(element) && withoutNumbers(before) === withoutNumbers(after)
  }

  stop(): void {
    this.setAtRest(false)
    this.#observer.disconnect()
  }

  #note(records: MutationRecord[]): void {
    for (const record of records) {
      if (this.#recorded) this.#recorded.push(record)
      else if (this.#isAtRest) this.#moving.add(elementOf(record.target))
    }
  }
}

/** Compares each first value with the last, since React and libraries often write one and put it back. */
function changesIn(records: MutationRecord[]): Change[] {
  const byNode = new Map<Node, Map<string, MutationRecord[]>>()
  for (const record of records.filter((one) => !mirrorsField(one))) {
    const aspects = byNode.get(record.target) ?? new Map<string, MutationRecord[]>()
    const aspect = `${record.type} ${record.attributeName}`
    if (!aspects.has(aspect)) aspects.set(aspect, [])
    aspects.get(aspect)!.push(record)
    byNode.set(record.target, aspects)
  }
  return [...byNode.values()]
    .flatMap((aspects) => [...aspects.values()].map(changeOf))
    .filter(({ before, after }) => withoutTiming(before) !== withoutTiming(after))
}

/** React copies a field's value into its markup at times of its own. Its props are compared instead. */
function mirrorsField({ target, attributeName }: MutationRecord): boolean {
  const { nodeName } = elementOf(target)
  if (!attributeName) return nodeName === 'TEXTAREA'
  return nodeName === 'INPUT' && (attributeName === 'value' || attributeName === 'checked')
}

function changeOf(records: MutationRecord[]): Change {
  const { type, target: node, attributeName, attributeNamespace, oldValue } = records[0]!
  const element = elementOf(node)
  if (type === 'childList') return changeOfChildren(node, records)
  if (type === 'characterData') {
    return {
      node,
      element,
      what: `the text of ${tagOf(element)}`,
      before: oldValue!,
      after: node.nodeValue!,
    }
  }
  const absent = attributeName === 'style' || attributeName === 'class' ? '' : '(absent)'
  const after = (node as Element).getAttributeNS(attributeNamespace, attributeName!)
  return {
    node,
    element,
    what: `\`${attributeName}\` of ${tagOf(node)}`,
    before: oldValue ?? absent,
    after: after ?? absent,
  }
}

/** `useId` gives a component that mounts again another id. */
const markupOf = (node: Node): string =>
  isElement(node)
    ? node.outerHTML.replace(/[:«_]r_?[\da-v]+[:»_]/g, ':id:')
    : (node.nodeValue ?? '')

function changeOfChildren(element: Node, records: MutationRecord[]): Change {
  const after: Node[] = Array.from(element.childNodes)
  // Undo the records, from the last, to get the children that it had.
  let before = after
  for (const { addedNodes, removedNodes, previousSibling } of [...records].reverse()) {
    const added = new Set(Array.from(addedNodes))
    before = before.filter((node) => !added.has(node))
    before.splice(before.indexOf(previousSibling!) + 1, 0, ...Array.from(removedNodes))
  }
  const isAlike = (a?: Node, b?: Node): boolean =>
    !!a && !!b && (a === b || markupOf(a) === markupOf(b))
  while (isAlike(before[0], after[0])) for (const nodes of [before, after]) nodes.shift()
  while (isAlike(before.at(-1), after.at(-1))) for (const nodes of [before, after]) nodes.pop()
  return {
    node: after[0] ?? element,
    element,
    what: `the ${[...before, ...after].some(isElement) ? 'content' : 'text'} of ${tagOf(element)}`,
    before: before.map(markupOf).join(''),
    after: after.map(markupOf).join(''),
  }
}
