/**
 * The ten checks of concurrent rendering, in Chromium. Plain Context is the control, and a store
 * that is wrong on purpose shows that the checks can fail. The page interrupts itself after a
 * given number of renders, so no result depends on the machine's speed.
 */
import { once } from 'node:events'
import { createServer } from 'node:http'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { buildPage } from './concurrent/build'
import { browser, eventually } from './harness/browser'

/** The main component and the slow readers. */
const COUNTS = 11
const HTML = '<link rel="icon" href="data:,"><div id="root"></div><script src="/page.js"></script>'

const open = browser()
let origin

beforeAll(async () => {
  const script = await buildPage()
  const server = createServer(({ url }, response) => {
    const isScript = url === '/page.js'
    response.setHeader('content-type', `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`)
    response.end(isScript ? script : HTML)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  origin = `http://127.0.0.1:${server.address().port}`
  return () => void server.close()
})

async function visit(subject, hook = 'useTransition', list = 'memoised') {
  const { page, problems } = await open(`${origin}/?subject=${subject}&hook=${hook}&list=${list}`)
  onTestFinished(() => expect(problems).toEqual([]))
  await page.waitForSelector('main', { state: 'attached' })
  const counts = () => page.evaluate('counts()')
  const click = (id) => page.evaluate(`document.getElementById('${id}').click()`)
  return {
    page,
    counts,
    click,
    probe: () => page.evaluate('probe'),
    /** Clicks `first`, then `second` once `readers` slow readers have rendered. */
    interrupt: (first, second, readers = 5) =>
      page.evaluate(`{
        const clicked = clickDuringRender('${second}', ${readers})
        document.getElementById('${first}').click()
        clicked
      }`),
    /** Waits for the main component's count, and for the number of counts on the page. */
    shows: (count, length) =>
      eventually(() => counts().then((all) => [all[0], all.length])).toEqual([`${count}`, length]),
    settlesOn: (count) => eventually(counts).toEqual(Array(COUNTS).fill(`${count}`)),
  }
}

/** An urgent update makes React start its render again. Another transition lets it go on. */
const INTERRUPTIONS = {
  useTransition: ['increment', 'increment-quietly'],
  useDeferredValue: ['increment'],
}

/** Each is played once for each interruption, and gives the count that must be shown last. */
const scenarios = {
  /** The count changes again while the readers render its last change. */
  async update({ click, interrupt, settlesOn, shows }, hook, interruptions = INTERRUPTIONS[hook]) {
    await click('toggle')
    await settlesOn(10)
    let count = 10
    for (const interruption of interruptions) {
      // Under useDeferredValue all ten readers first render urgently, with the old value.
      await interrupt('increment-later', interruption, hook === 'useDeferredValue' ? 15 : 5)
      await shows((count += 2), COUNTS)
    }
    return count
  },
  /** The count changes while the readers mount, before any of them can have subscribed. */
  async mount({ click, interrupt, shows }, hook) {
    let count = 10
    for (const interruption of INTERRUPTIONS[hook]) {
      if (count > 10) await click('toggle')
      await shows(count, 1)
      await interrupt('toggle', interruption)
      await shows(++count, COUNTS)
    }
    return count
  },
}

const cases = Object.keys(INTERRUPTIONS).flatMap((hook) =>
  Object.keys(scenarios).map((when) => [when, hook]),
)

const NO_TEARING = { tornFrames: [], tornEffects: [], tornCommits: [] }

describe.each(['context', 'default', 'tagged', 'listeners'])('%s', (subject) => {
  const isConcurrent = subject !== 'listeners'

  describe.each(cases)('on %s, under %s', (when, hook) => {
    async function play(list?) {
      const app = await visit(subject, hook, list)
      const last = await scenarios[when](app, hook)
      return { ...app, last }
    }

    test('does not tear finally', async () => {
      const { settlesOn, last } = await play()
      await settlesOn(last)
    })

    test('does not tear temporarily', async () => {
      const { settlesOn, last, probe } = await play()
      await settlesOn(last)
      const torn = await probe()
      if (isConcurrent || hook === 'useDeferredValue') return expect(torn).toMatchObject(NO_TEARING)
      // The readers in the list follow in a second commit. An effect can tell, and no frame can.
      expect(torn.tornFrames).toEqual([])
      expect(torn.tornEffects).not.toEqual([])
    })

    test.skipIf(isConcurrent)(
      'has no torn commit either, if the list is not memoised',
      async () => {
        const { settlesOn, last, probe } = await play('plain')
        await settlesOn(last)
        expect(await probe()).toMatchObject(NO_TEARING)
      },
    )
  })

  /** Plays `second` into a transition from 10 to 11, and gives each screen that could be painted. */
  async function screensAround(second, last) {
    const { page, click, interrupt, settlesOn } = await visit(subject)
    await click('toggle')
    await settlesOn(10)
    await page.evaluate('probe.screens = []')
    const unfinished = await interrupt('increment-later', second)
    await settlesOn(last)
    return { unfinished, screens: await page.evaluate('probe.screens') }
  }

  test(isConcurrent ? 'slices a slow transition' : 'does not slice a transition', async () => {
    expect(await screensAround('note', 11)).toEqual(
      isConcurrent
        ? { unfinished: 5, screens: ['10 written', '11 written'] }
        : { unfinished: 0, screens: ['11', '11 written'] },
    )
  })

  // Branching doubles the 10 on screen at once, and later replays both updates in their order.
  test(isConcurrent ? 'branches state' : 'does not branch state', async () => {
    const { screens } = await screensAround('double', 22)
    expect(screens).toEqual([isConcurrent ? '20' : '11', '22'])
  })

  test.runIf(isConcurrent)('animates what a reader shows in a transition', async () => {
    const { page, click, probe } = await visit(subject, 'useTransition', 'animated')
    await click('toggle')
    await page.evaluate('new Promise(requestIdleCallback)')
    await click('increment-later')
    await eventually(probe).toMatchObject({ animations: 1 })
  })

  // useDeferredValue does not wait inside a transition, and does in the listeners' second commit.
  test(`${isConcurrent ? 'keeps' : 'does not keep'} deferred readers together in a transition`, async () => {
    const app = await visit(subject, 'useDeferredValue')
    await app.settlesOn(await scenarios.update(app, 'useDeferredValue', ['increment-quietly']))
    const { tornFrames } = await app.probe()
    expect(tornFrames.length > 0).toBe(!isConcurrent)
  })
})

describe('a store that changes during a render', () => {
  test.each(cases)('is caught tearing temporarily on %s, under %s', async (when, hook) => {
    const app = await visit('tearing', hook)
    await scenarios[when](app, hook)
    const { tornFrames, tornEffects, tornCommits } = await app.probe()
    for (const torn of [tornFrames, tornEffects, tornCommits]) expect(torn).not.toEqual([])
  })

  test.each(Object.keys(INTERRUPTIONS))('is caught tearing finally under %s', async (hook) => {
    const app = await visit('tearing', hook)
    const last = await scenarios.mount(app, hook)
    await app.page.evaluate('new Promise(requestIdleCallback)')
    expect(await app.counts()).toContain(`${last - 1}`)
  })
})
