/** Looks into the user's objects without running their code: no getter, and no Proxy's `get`. */

/** A key that only our own Proxies have (see core/view.ts). Its value is their provider's `Source`. */
export const SOURCE = Symbol()

/** Stands in for the value of a getter, which we do not run. */
export const GETTER = Symbol()

export function ownValue(object: object, key: PropertyKey): unknown {
  const own = Reflect.getOwnPropertyDescriptor(object, key)
  // Reading through one of our Proxies subscribes this provider to the provider behind it.
  return own?.get ? (SOURCE in object ? object[key as never] : GETTER) : own?.value
}

export const ownValues = (object: object): unknown[] =>
  Reflect.ownKeys(object).map((key) => ownValue(object, key))
