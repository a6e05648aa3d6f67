import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { installedApp } from './harness/app'
import { browser, eventually, expectSteadyCaret, meters, textOf } from './harness/browser'
import { foundInBundle } from './harness/bundle'
import { runningServer, type Server } from './harness/server'

const app = installedApp(['examples/next-chat'])
const open = browser()

async function openChat(server: Server) {
  const visit = await open(server.url)
  const { page } = visit
  // A meter is blank until the page has hydrated.
  await textOf(page.locator('.caption b').last()).toBe('0')
  return {
    ...visit,
    input: page.getByLabel('Message', { exact: true }),
    status: page.getByRole('status'),
    reply: page.locator('.assistant').last(),
  }
}

function testChat(server: Server): void {
  // First, because compiling the route in development refreshes any page that is open.
  test('the route refuses a body that is not a conversation', async () => {
    const response = await fetch(`${server.url}/api/chat`, { method: 'POST', body: '{' })
    expect(response.status).toBe(400)
  })

  test('a server component renders the provider, and the page hydrates without a warning', async () => {
    const response = await fetch(server.url)
    expect(await response.text()).toContain('0 typed · scripted model')

    const { page, problems } = await openChat(server)
    expect(await meters(page)).toEqual({
      MessageList: 0,
      Suggestions: 0,
      Composer: 0,
      StatusBar: 0,
    })
    expect(problems).toEqual([])
  })

  test('a reply streams from the route, and a reader of actions never re-renders', async () => {
    const { page, problems, input, status, reply } = await openChat(server)
    await input.fill('What re-renders?')
    await input.press('Enter')

    await textOf(reply).toMatch(/^Watch the counters .* stay at zero\.$/)
    await textOf(status).toBe('Ready')
    expect(await input.inputValue()).toBe('')

    const counts = await meters(page)
    expect(counts.Suggestions).toBe(0)
    // Typing, clearing the draft, and the three changes of status. The words add nothing.
    expect(counts.StatusBar).toBeLessThanOrEqual(5)
    expect(counts.Composer).toBeLessThanOrEqual(4)
    // A slow browser may take several words at a time.
    expect(counts.MessageList).toBeGreaterThan(5)
    expect(problems).toEqual([])
  })

  test('the caret stays put in the middle of the shared draft, even as a reply streams', async () => {
    const { page, input, reply } = await openChat(server)
    await page.getByRole('button', { name: 'What re-renders?' }).click()
    await reply.waitFor()

    const typed = await expectSteadyCaret(input)

    await textOf(page.locator('.status-bar')).toContain(`${typed.length} typed`)
  })
}

describe.each(['turbopack', 'webpack'])('%s', (bundler) => {
  describe('dev', () => {
    const server = runningServer(app, ['next', 'dev', `--${bundler}`])
    testChat(server)

    test('a live edit of the hook keeps the conversation and runs the new action', async () => {
      const { page, problems, readyForEdits, reloads, input, status, reply } =
        await openChat(server)
      await readyForEdits(app, 'chat/status-bar.tsx')
      await page.getByRole('button', { name: 'Are you a real model?' }).click()
      await textOf(reply).toMatch(/real model\.$/)
      await textOf(status).toBe('Ready')
      await input.fill('a draft')

      app.edit('chat/use-conversation.ts', '{ text }', '{ text: text.toUpperCase() }')
      app.edit('chat/use-conversation.ts', '{ model,', "{ model: 'edited',")
      await textOf(page.locator('.status-bar')).toContain('7 typed · edited')
      await input.press('Enter')

      await eventually(() => page.locator('.user').allTextContents()).toEqual([
        'Are you a real model?',
        'A DRAFT',
      ])
      expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
    })
  })

  describe('production', () => {
    // The build type-checks the example too.
    beforeAll(async () => {
      await app.run(['next', 'build', `--${bundler}`])
    })
    testChat(runningServer(app, ['next', 'start']))

    test('the bundle holds the app, but no file path', () => {
      const texts = ['Write a message', 'use-conversation', app.folder]
      expect(foundInBundle(app, '.next/static', texts)).toEqual(['Write a message'])
    })

    if (bundler === 'turbopack') describe('with a provider key', testProvider)
  })
})

/** Points the example at a stand-in for OpenAI's API, which echoes what it was sent. */
function testProvider(): void {
  const provider = createServer(async (request, response) => {
    const { model, messages } = (await json(request)) as {
      model: string
      messages: { content: string }[]
    }
    const content = `${request.headers.authorization}, ${model}, ${messages.at(-1)!.content}`
    const chunk = { choices: [{ index: 0, delta: { content }, finish_reason: 'stop' }] }
    response.setHeader('content-type', 'text/event-stream')
    response.end(`data: ${JSON.stringify(chunk)}\n\ndata: [DONE]\n\n`)
  })
  const env = { OPENAI_API_KEY: 'not-a-key', OPENAI_MODEL: 'stand-in', OPENAI_BASE_URL: '' }
  beforeAll(async () => {
    await once(provider.listen(0, '127.0.0.1'), 'listening')
    env.OPENAI_BASE_URL = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`
  })
  afterAll(() => void provider.close())
  const server = runningServer(app, ['next', 'start'], env)

  test('the reply comes from the provider', async () => {
    const { page, reply } = await openChat(server)
    await page.getByRole('button', { name: 'What re-renders?' }).click()

    await textOf(reply).toBe('Bearer not-a-key, stand-in, What re-renders?')
    await textOf(page.locator('.status-bar')).toContain('stand-in')
  })
}
