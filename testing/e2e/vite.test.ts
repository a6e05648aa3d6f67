import { beforeAll, describe } from 'vitest'
import { installedApp } from './harness/app'
import { browser, sharedPage } from './harness/browser'
import { runningServer } from './harness/server'
import { testTaggedContext, testTaggedContextRefresh } from './suites/context'
import { openCounter, testBundle, testSharing } from './suites/counter'
import { testErrorOverlay, testFastRefresh } from './suites/fast-refresh'

const app = installedApp(['testing/e2e/apps/vite', 'testing/e2e/apps/shared'])
const open = browser()

describe('vite dev', () => {
  const server = runningServer(app, ['vite'])
  const visit = () => openCounter(open, server.url)

  testSharing(sharedPage(visit))
  testTaggedContext(sharedPage(visit))
  testTaggedContextRefresh(app, visit)
  testFastRefresh(app, visit)
  testErrorOverlay(app, visit, 'vite-error-overlay .window')
})

// Neither gives Fast Refresh to a .ts file as plain plugin-react does.
describe.each(['plugin-react-swc', "Emotion's JSX"])('vite dev with %s', (plugin) => {
  const server = runningServer(app, ['vite'], { REACT_PLUGIN: plugin })
  const visit = () => openCounter(open, server.url)

  testTaggedContextRefresh(app, visit)
  testFastRefresh(app, visit)
})

describe('vite build', () => {
  beforeAll(async () => {
    await app.run(['vite', 'build'])
  })
  const server = runningServer(app, ['vite', 'preview'])
  const visit = sharedPage(() => openCounter(open, server.url))

  testSharing(visit)
  testTaggedContext(visit)
  testBundle(app, 'dist')
})
