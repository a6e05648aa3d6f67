// Preloaded into every server and build: `next dev` would otherwise ask the registry for updates.
const { fetch } = globalThis

globalThis.fetch = async (input, init) => {
  const { hostname } = new URL(input.url ?? input)
  if (['', 'localhost', '127.0.0.1'].includes(hostname)) return fetch(input, init)
  throw new TypeError(`The browser tests stay on this machine, so ${hostname} is out of reach.`)
}
