// @vitest-environment jsdom
import { useEffect, useState } from 'react'
import { afterEach, expect, test } from 'vitest'
import { share as shareByContext } from './contenders/context'
import { createDriver } from './driver'

let driver

afterEach(() => driver.unmountAll())

/** Context, with every value passed through `useFault`. */
async function updateWith(useFault) {
  driver = createDriver((model) => {
    const shared = shareByContext(model)
    return { ...shared, useField: (field) => useFault(shared.useField(field)) }
  }, 'few-of-1k')
  await driver.mount()
  await driver.update(1)
}

test('a contender that shows a stale value fails', async () => {
  await updateWith(function useFirst(value) {
    return useState(value)[0]
  })
  await expect(driver.expectCurrentText()).rejects.toThrow('After 1 updates the DOM shows "0')
})

test('a contender that renders after the clock has stopped fails', async () => {
  await updateWith(function useLate(value) {
    const [late, setLate] = useState(value)
    useEffect(() => {
      if (late !== value) setTimeout(() => setLate(value))
    }, [late, value])
    return late
  })
  await expect.poll(() => driver.expectIdle().catch(String)).toMatch('renders came after the clock')
})
