import { JSDOM } from 'jsdom'

const { window } = new JSDOM()

// React DOM looks for these as it loads. Node has a `navigator` of its own from version 21.
Object.assign(globalThis, { window, document: window.document })
globalThis.navigator ??= window.navigator
