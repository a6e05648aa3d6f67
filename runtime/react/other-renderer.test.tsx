// @vitest-environment jsdom
import { act, render } from '@testing-library/react'
import { memo, useLayoutEffect } from 'react'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import {
  ALL_MODES,
  COUNTER,
  describeWays,
  isReact18,
  takeLoggedErrors,
} from '../../testing/sharing'

// Its <Canvas> renders with a second renderer, and copies every context above it into that.
const { Canvas } = isReact18 ? { Canvas: null } : await import('@react-three/fiber')

/** jsdom has neither layout nor WebGL. */
function allowCanvas() {
  const measure = vi.spyOn(Element.prototype, 'getBoundingClientRect')
  measure.mockReturnValue(new DOMRect(0, 0, 100, 100))
  onTestFinished(() => measure.mockRestore())
  class Observer {
    constructor(private report) {}
    observe = () => this.report()
    disconnect() {}
  }
  return {
    frameloop: 'never',
    resize: { polyfill: Observer, debounce: 0 },
    gl: { render() {}, setSize() {}, setPixelRatio() {} },
  }
}

describe.skipIf(isReact18)('react-three-fiber', () => {
  describeWays(({ share }) => {
    test.each([
      ['a key', ({ useShared }) => useShared().count],
      ['a selector', ({ useSelector }) => useSelector(({ count }) => count)],
    ])(
      "a reader of %s in a canvas follows, after the provider's parent renders",
      async (_, useX) => {
        const shared = share(COUNTER)
        const positions = []
        const Box = memo(function Box() {
          const x = useX(shared)
          useLayoutEffect(() => void positions.push(x), [x])
          return <group position-x={x} />
        })
        const props = allowCanvas()
        const app = () => (
          <shared.Provider>
            <Canvas {...props}>
              <Box />
            </Canvas>
            <shared.Handle />
          </shared.Provider>
        )
        const { rerender } = await act(async () => render(app()))
        await act(async () => rerender(app()))
        for (const x of [1, 2, 3]) await act(async () => shared.handle.current.setCount(x))
        expect(positions).toEqual([0, 1, 2, 3])
        expect(takeLoggedErrors().filter((text) => !text.includes('THREE.'))).toEqual([])
      },
    )
  }, ALL_MODES)
})
