// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { memo, useEffect, useLayoutEffect } from 'react'
import { expect, test } from 'vitest'
import { describeWays } from '../../testing/sharing'

const REPORTER = `function useSubject(label) {
  const [count, setCount] = useState(0)
  return {
    count,
    setCount,
    /* @method */
    report: () => label + count,
  }
}`

describeWays(({ share, mode }) => {
  test.each([
    ['layout effect', useLayoutEffect],
    ['passive effect', useEffect],
  ])("a method called from a child's %s runs that commit's closure", (_, useAnEffect) => {
    const { Provider, useShared, Handle, handle } = share(REPORTER)
    const reports = []
    function Child() {
      const { report, count } = useShared()
      useAnEffect(() => void reports.push(report()))
      return count
    }
    const app = (label) => (
      <Provider logicArgs={[label]}>
        <Child />
        <Handle />
      </Provider>
    )
    render(app('a')).rerender(app('b'))
    act(() => handle.current.setCount(1))
    expect(reports).toEqual(['a0', 'b0', 'b1'])
  })

  test("a method called from a ref callback runs that commit's closure", () => {
    const { Provider, useShared } = share(REPORTER)
    const reports = []
    function Child() {
      const { report } = useShared()
      return <p ref={(node) => void (node && reports.push(report()))} />
    }
    const app = (label) => (
      <Provider logicArgs={[label]}>
        <Child />
      </Provider>
    )
    render(app('a')).rerender(app('b'))
    expect(reports).toEqual(['a0', 'b0'])
  })

  test.each([
    ['layout effect', useLayoutEffect],
    ['passive effect', useEffect],
  ])("an update from a child's mount %s reaches readers on both sides of it", (_, useAnEffect) => {
    const { Provider, useShared } = share(REPORTER)
    const Count = () => useShared().count
    function Child() {
      const { setCount } = useShared()
      useAnEffect(() => setCount(7), [setCount])
      return null
    }
    const children = [<Count key="before" />, <Child key="" />, <Count key="after" />]
    expect(render(children, { wrapper: Provider }).container.textContent).toBe('77')
  })

  test('a method held across an await runs the latest closure, where Context runs the old one', async () => {
    const { Provider, Handle, handle } = share(REPORTER)
    render(<Handle />, {
      wrapper: ({ children }) => <Provider logicArgs={['a']} {...{ children }} />,
    })
    const { report, setCount } = handle.current
    await act(async () => setCount(1))
    expect(report()).toBe(mode === 'context' ? 'a0' : 'a1')
  })

  test('a method can still be called after its provider has unmounted', () => {
    const { Provider, Handle, handle } = share(REPORTER)
    const { unmount } = render(
      <Provider logicArgs={['a']}>
        <Handle />
      </Provider>,
    )
    const { report, setCount } = handle.current
    unmount()
    setCount(1)
    expect(report()).toBe('a0')
  })

  test.skipIf(mode === 'context')('a reader of methods alone never renders again', () => {
    const { Provider, useShared } = share(REPORTER)
    const renders = []
    const Child = memo(function Child() {
      const { report, setCount } = useShared()
      renders.push({ report, setCount })
      return null
    })
    const app = (label) => (
      <Provider logicArgs={[label]}>
        <Child />
      </Provider>
    )
    render(app('a')).rerender(app('b'))
    act(() => renders[0].setCount(1))
    expect(renders.map(({ report }) => report())).toEqual(['b1'])
  })
})
