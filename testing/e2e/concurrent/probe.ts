/** What the page records about itself. The test reads it as `window.probe`. */
export const probe = {
  /** How many slow readers have rendered since the last commit that showed one. */
  unfinished: 0,
  /** Called as each slow reader renders. */
  onSlowRender: undefined as (() => void) | undefined,
  /** How many `<ViewTransition>` elements have entered with an animation. */
  animations: 0,
  /** The distinct counts and the note, each time that a task changed them: `'10 written'`. */
  screens: [] as string[],
  /** Counts that disagreed when a task ended, where the browser is free to paint. */
  tornFrames: [] as string[],
  /** Counts that disagreed in a passive effect of the main component: the usual detector. */
  tornEffects: [] as string[],
  /** Counts that disagreed in a layout effect of any reader, whether painted or not. */
  tornCommits: [] as string[],
}

export const counts = (): string[] =>
  [...document.querySelectorAll('.count')].map((node) => node.textContent)

export function checkInto(torn: string[]): void {
  if (new Set(counts()).size > 1) torn.push(counts().join())
}

// Mutation records are delivered once React's synchronous work has returned, and before any paint.
new MutationObserver(() => {
  checkInto(probe.tornFrames)
  const note = document.getElementById('note')!.textContent
  probe.screens.push([...new Set(counts()), note].join(' ').trim())
}).observe(document.body, { subtree: true, childList: true, characterData: true })

/**
 * Clicks a button in a task of its own, once `readers` more slow readers have rendered. If React
 * yields, that is in the middle of its render. Gives `unfinished` from just before the click.
 */
export function clickDuringRender(id: string, readers: number): Promise<number> {
  return new Promise((resolve) => {
    probe.onSlowRender = () => {
      if (--readers) return
      probe.onSlowRender = undefined
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = () => {
        resolve(probe.unfinished)
        document.getElementById(id)!.click()
      }
      port2.postMessage(null)
    }
  })
}
