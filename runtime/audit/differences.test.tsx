// @vitest-environment jsdom
// Readers that are right below Context, and stale below a comment until they are marked.
import { fireEvent, screen } from '@testing-library/react'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { WAYS, auditUntilTestEnds, mount, mountAudited } from '../../testing/audited-app'
import { expectNoLogs } from '../../testing/logs'

afterEach(() => vi.useRealTimers())

const showing = (jsx, more = '') => ({
  onTick: `outside.word = 'Menü'`,
  readers: `outside.word = 'Menu'; ${more}
    function Reader() { const { name } = useShared(); return ${jsx} }`,
})

/** The application, the component to mark, what the message says, and the button that shows it. */
const STALE = {
  'a singleton that translates': [
    {
      body: `const change = (lang) => { i18n.lang = lang; setN((n) => n + 1) }`,
      keys: 'change',
      readers: `const i18n = { lang: 'en', t: (key) => ({ en: 'Menu', de: 'Menü' })[i18n.lang] }
        function Reader() { const { change } = useShared(); return <p><b onClick={() => change('de')}>de</b>{i18n.t('menu')}</p> }`,
    },
    'Reader',
    'the text of <p> showed "Menu", and a render made it "Menü"',
    'de',
  ],
  'a countdown': [
    {
      keys: 'endsAt: 60000',
      onTick: 'outside.advance()',
      readers: `function Reader() { const { endsAt } = useShared(); return <p>{endsAt - Date.now()}</p> }`,
    },
    'Reader',
    'showed "60000", and a render made it "59000"',
  ],
  'a portal into a slot that another reader attaches': [
    {
      body: 'const slot = useRef(null)',
      keys: 'slot',
      readers: `function Slot() { const { n, slot } = useShared(); return n > 0 && <nav ref={slot} /> }
        function Tools() { const { slot } = useShared(); return slot.current && createPortal(<i>tools</i>, slot.current) }
        const Reader = () => <><Slot /><Tools /></>`,
    },
    'Tools',
    'the content of <nav> showed nothing, and a render made it "<i>tools</i>"',
  ],
  'an instance deep inside state': [
    {
      body: `const [client, setClient] = useState(null); useEffect(() => setClient({ auth: outside.client }), [])`,
      keys: 'client',
      onTick: 'outside.client.authenticated = true',
      readers: `outside.client = new (class { authenticated = false })()
        function Reader() { const { client } = useShared(); return <p>{client?.auth.authenticated ? 'Sign out' : 'Sign in'}</p> }`,
    },
    'Reader',
    'showed "Sign in", and a render made it "Sign out"',
  ],
  'a line that is raised in place': [
    {
      body: 'const [lines, setLines] = useState([{ qty: 1 }]); const [total, setTotal] = useState(1)',
      keys: 'lines, setLines, total, setTotal',
      readers: `function Reader() {
        const { lines, setLines, setTotal } = useShared()
        const raise = () => { lines[0].qty += 2; setLines(lines); setTotal(lines[0].qty) }
        return <p><b onClick={raise}>raise</b>{lines[0].qty}</p> }`,
    },
    'Reader',
    'showed "1", and a render made it "3"',
    'raise',
  ],
  'an attribute': [
    showing('<a title={outside.word}>{name}</a>'),
    'Reader',
    '`title` of <a> showed "Menu", and a render made it "Menü"',
  ],
  "a field's value": [
    showing('<textarea readOnly value={outside.word} />'),
    'Reader',
    '`value` of <textarea> showed "Menu", and a render made it "Menü"',
  ],
  'the order of a list': [
    showing(
      `(outside.word === 'Menu' ? ['a', 'b'] : ['b', 'a']).map((id) => <i key={id}>{id}</i>)`,
    ),
    'Reader',
    'showed "<i>a</i><i>b</i>", and a render made it "<i>b</i><i>a</i>"',
  ],
  "the document's title, from an effect": [
    showing('useEffect(() => { document.title = outside.word }), name'),
    'Reader',
    'the text of <title> showed "Menu", and a render made it "Menü"',
  ],
  'a component below the reader': [
    showing(
      '<Label style={{ top: 0 }} onPick={() => name} />',
      'function Label() { return <p>{outside.word}</p> }',
    ),
    'Label',
    'spared Reader, above it, that render',
  ],
  'text that the reader hands down': [
    showing(
      '<Button>{outside.word}</Button>',
      'const Button = ({ children }) => <p>{children}</p>',
    ),
    'Reader',
    'spared it that render',
  ],
}

describe.each(WAYS)('%s', (_, way) => {
  async function run(app, button) {
    vi.useFakeTimers({ now: 0 })
    const { click, outside, text } = await mountAudited(app, way)
    outside.advance = () => vi.setSystemTime(Date.now() + 1000)
    await click(button)
    const report = await click()
    return { report, text: text() }
  }

  test.each(Object.entries(STALE))('finds %s, once', (_, [app, component, words, button]) =>
    expectNoLogs(async () => {
      // The runtime has a warning of its own for one of these.
      const { warn } = console
      console.warn = (text) => text.includes('BRIDGED_CHANGED_IN_PLACE') || warn(text)
      const { differences, effects } = (await run(app, button)).report
      expect(differences).toEqual([{ component, message: expect.stringContaining(words) }])
      expect(differences[0].message).toContain(way.isHook ? 'useShared spared' : 'Shared spared')
      expect(differences[0].message).toContain(`\`/* @volatile */\` before ${component}.`)
      expect(effects).toEqual([])
    }),
  )

  test.each(Object.entries(STALE))(
    'the mark that it names mends %s',
    async (_, [app, component, , button]) => {
      const readers = app.readers.replace(`function ${component}(`, '/* @volatile */ $&')
      expect((await run({ ...app, readers }, button)).report.differences).toEqual([])
    },
  )

  test('finds a page that an effect on the whole value would have reset', async () => {
    const { click, text } = await mountAudited(
      {
        readers: `function List({ filters }) {
            const [page, setPage] = useState(1)
            useEffect(() => setPage(1), [filters])
            return <p><b onClick={() => setPage(2)}>next</b>{page}</p> }
          function Reader() { const filters = useShared(); return <div title={filters.name}><List filters={filters} /></div> }`,
      },
      way,
    )
    await click('next')
    expect(text()).toBe('next2')
    expect((await click()).differences).toEqual([
      { component: 'Reader', message: expect.stringContaining('"2", and a render made it "1"') },
    ])
  })

  test.each([
    [
      'fetches with a token from storage',
      `const authFetch = (path) => outside.log(path + localStorage.getItem('token'))`,
      `localStorage.setItem('token', 'new')`,
      'authFetch',
      `authFetch('/orders?')`,
      '/orders?new',
    ],
    [
      'subscribes to a socket that comes later',
      'const socket = useRef(null); const subscribe = (name) => socket.current?.on(name)',
      'socket.current = { on: outside.log }',
      'subscribe',
      `subscribe('message')`,
      'message',
    ],
  ])('finds an effect that %s', async (_, body, onTick, keys, call, logged) => {
    localStorage.clear()
    const readers = `const calls = outside.calls = []; outside.log = (text) => void calls.push(text)
      function Reader() { const { ${keys} } = useShared(); useEffect(() => { ${call} }, [${keys}]); return null }`
    const { click, outside } = await mountAudited({ body, onTick, keys, readers }, way)
    expect(outside.calls).not.toContain(logged)
    const { effects, differences } = await click()
    expect(outside.calls.at(-1)).toBe(logged)
    expect(differences).toEqual([])
    expect(effects).toEqual([
      { component: 'Reader', message: expect.stringContaining('has an effect that ran again') },
    ])
  })

  test('follows a function through a group and a useCallback to its effect', async () => {
    const { click } = await mountAudited(
      {
        keys: 'actions: { reset: () => setN(0) }',
        readers: `function Reader() {
          const { actions: { reset } } = useShared()
          const again = useCallback(() => reset(), [reset])
          useEffect(() => {}, [again]); return null }`,
      },
      way,
    )
    expect((await click()).effects).toMatchObject([{ component: 'Reader' }])
  })

  test('audits an application that mounted before it started', async () => {
    const { text } = mount(showing('<p>{name}{outside.word}</p>'), way)
    const audit = auditUntilTestEnds()
    fireEvent.click(screen.getByText('tick'))
    expect(text()).toBe('AdaMenu')
    await audit.settled()
    expect(audit.report()).toMatchObject({
      spared: { renders: 1 },
      differences: [{ component: 'Reader' }],
    })
  })
})
