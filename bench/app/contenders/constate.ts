import constate from 'constate'
import type { Actions, Field, Model, Shared } from '../contract'

/** A selector, and so a context, per key. They are fixed beforehand, so a row reads the list. */
export function share<State>({ useModel, fields }: Model<State>): Shared<State> {
  const [Provider, useUpdate, ...hooks] = constate(
    useModel,
    (model: Actions) => model.update,
    ...fields.map(({ select }) => select),
  )
  const hookOf = new Map(fields.map((field, index) => [field, hooks[index]]))
  const useField = <Value>(field: Field<State, Value>) => hookOf.get(field)!() as Value
  return { Provider, useField, useItem: (field, index) => useField(field)[index], useUpdate }
}
