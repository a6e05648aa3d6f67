import { expect, test } from 'vitest'
import * as client from './index'
import * as server from './server'

const useStoreLogic = () => ({ tracked: {}, methods: {} })

test('a server component can import every name of the main entry', () => {
  expect(Object.keys(server).sort()).toEqual(Object.keys(client).sort())
})

test('a bridge can be made on the server, and each of its members says why it cannot run', () => {
  const members = Object.keys(client.createHookBridge({ useStoreLogic }))
  const useCart = () => {}
  for (const bridge of [server.createHookBridge({ name: 'useCart' }), server.bridgeOf(useCart)]) {
    for (const member of [...members, 'useShared']) {
      expect(bridge[member]).toThrow(/BRIDGED_SERVER_COMPONENT.*`useCart`.*'use client'/)
    }
  }
})
