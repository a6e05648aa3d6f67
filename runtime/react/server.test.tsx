import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { Suspense } from 'react'
import { renderToPipeableStream, renderToString } from 'react-dom/server'
import { expect, test } from 'vitest'
import { createGate } from '../../testing/scheduling'
import { describeWays } from '../../testing/sharing'

const SESSION = `function useSubject(name) {
  const [user] = useState(name)
  return { user, greet: (word) => word + ' ' + user }
}`

/** Resolves once the shell has been sent. */
function stream(tree): Promise<{ html: Promise<string> }> {
  return new Promise((resolve, reject) => {
    const { pipe } = renderToPipeableStream(<main>{tree}</main>, {
      onShellReady: () => resolve({ html: text(pipe(new PassThrough())) }),
      onShellError: reject,
    })
  })
}

const paragraphs = (html) => [...html.matchAll(/<p>(.*?)<\/p>/g)].map((match) => match[1])

describeWays(({ share, mode }) => {
  function createApp(source = SESSION, scope = {}) {
    const { Provider, useShared, useSelector, useBridgedStore } = share(source, scope)
    const useStored = () => useBridgedStore().store.use.user()
    const useThirdWay = mode === 'context' ? () => useShared().user : useStored
    function Greeting({ gate }: { gate? }) {
      const words = [useShared().greet('Hi'), useSelector(({ user }) => user), useThirdWay()]
      gate?.pass()
      return <p>{words.join()}</p>
    }
    return { Provider, Greeting }
  }
  const greeting = (name) => `Hi ${name},${name},${name}`

  test('renderToString shows the values of the nearest provider, and adds no markup', () => {
    const { Provider, Greeting } = createApp()
    const html = renderToString(
      <Provider logicArgs={['Ada']}>
        <Provider logicArgs={['Bo']}>
          <Greeting />
        </Provider>
        <Greeting />
      </Provider>,
    )
    expect(html).toBe(`<p>${greeting('Bo')}</p><p>${greeting('Ada')}</p>`)
  })

  test('two interleaved streams each show their own state', async () => {
    const { Provider, Greeting } = createApp()
    async function request(name) {
      const gates = [createGate(), createGate()]
      const { html } = await stream(
        <Provider logicArgs={[name]}>
          <Greeting />
          {gates.map((gate, index) => (
            <Suspense key={index} fallback="wait">
              <Greeting gate={gate} />
            </Suspense>
          ))}
        </Provider>,
      )
      return { gates, html }
    }
    const [ada, bo] = await Promise.all([request('Ada'), request('Bo')])
    for (const gate of [bo.gates[0], ada.gates[1], ada.gates[0], bo.gates[1]]) {
      await gate.open()
      await new Promise((resolve) => setTimeout(resolve))
    }
    expect(paragraphs(await ada.html)).toEqual(Array(3).fill(greeting('Ada')))
    expect(paragraphs(await bo.html)).toEqual(Array(3).fill(greeting('Bo')))
  })

  test('a hook that suspends is streamed after the shell', async () => {
    const gate = createGate()
    const { Provider, Greeting } = createApp(SESSION.replace('return', 'gate.pass(); return'), {
      gate,
    })
    const { html } = await stream(
      <Suspense fallback={<p>wait</p>}>
        <Provider logicArgs={['Ada']}>
          <Greeting />
        </Provider>
      </Suspense>,
    )
    await new Promise((resolve) => setTimeout(resolve))
    await gate.open()
    expect(paragraphs(await html)).toEqual(['wait', greeting('Ada')])
  })
})
