const CONTROLS = 'button, input'

/** The control at the same place in the other panel. */
function twinOf(target: EventTarget | null): HTMLElement | undefined {
  const control = target instanceof Element ? target.closest(CONTROLS) : null
  const panel = control?.closest('.panel')
  const otherPanel = panel?.nextElementSibling ?? panel?.previousElementSibling
  if (!control || !panel || !otherPanel) return
  const index = [...panel.querySelectorAll(CONTROLS)].indexOf(control)
  return otherPanel.querySelectorAll<HTMLElement>(CONTROLS)[index]
}

function repeat(event: Event): void {
  // The repeats arrive here too, and are not trusted.
  const twin = event.isTrusted ? twinOf(event.target) : undefined
  if (event.type === 'click') twin?.click()
  else if (twin instanceof HTMLInputElement) {
    twin.setRangeText((event.target as HTMLInputElement).value, 0, twin.value.length)
    twin.dispatchEvent(new Event('input', { bubbles: true }))
  }
}

/** Repeats each click and keystroke in the other panel, so that both always do the same work. */
export function mirrorPanels(): () => void {
  const listening = new AbortController()
  for (const type of ['click', 'input']) {
    document.addEventListener(type, repeat, { signal: listening.signal })
  }
  return () => listening.abort()
}
