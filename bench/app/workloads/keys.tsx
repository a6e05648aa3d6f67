import type { Field, Workload } from '../contract'
import { useKeys } from './keys.hook'

type State = Omit<ReturnType<typeof useKeys>, 'update'>

const FAN_OUT = 10

// Written out because `state[key]` with 20 keys is a slow look-up. It would burden the contenders
// that run every reader's selector on every update, and their users do not write it.
const fields: Field<State, number>[] = [
  { key: 'k0', select: (state) => state.k0 },
  { key: 'k1', select: (state) => state.k1 },
  { key: 'k2', select: (state) => state.k2 },
  { key: 'k3', select: (state) => state.k3 },
  { key: 'k4', select: (state) => state.k4 },
  { key: 'k5', select: (state) => state.k5 },
  { key: 'k6', select: (state) => state.k6 },
  { key: 'k7', select: (state) => state.k7 },
  { key: 'k8', select: (state) => state.k8 },
  { key: 'k9', select: (state) => state.k9 },
  { key: 'k10', select: (state) => state.k10 },
  { key: 'k11', select: (state) => state.k11 },
  { key: 'k12', select: (state) => state.k12 },
  { key: 'k13', select: (state) => state.k13 },
  { key: 'k14', select: (state) => state.k14 },
  { key: 'k15', select: (state) => state.k15 },
  { key: 'k16', select: (state) => state.k16 },
  { key: 'k17', select: (state) => state.k17 },
  { key: 'k18', select: (state) => state.k18 },
  { key: 'k19', select: (state) => state.k19 },
]

const initial = Object.fromEntries(fields.map(({ key }, index) => [key, index])) as State

/** Readers are the leaves of a tree. The affected ones read `k0`, and are spread evenly. */
export function keys(size: { readers: number; affected: number }): Workload<State> {
  const gap = size.readers / size.affected
  const leaves = Array.from(
    { length: size.readers },
    (_, index) => fields[index % gap === 0 ? 0 : 1 + (index % (fields.length - 1))]!,
  )

  return {
    model: { useModel: useKeys, fields, initial, change: (_, step) => ({ k0: step }) },

    createView({ useField }, countRender) {
      function Leaf({ field }: { field: Field<State, number> }) {
        countRender()
        return <span>{useField(field)}</span>
      }

      function Branch({ first = 0, count = size.readers }) {
        const each = count / FAN_OUT
        return (
          <div>
            {Array.from({ length: FAN_OUT }, (_, index) =>
              each === 1 ? (
                <Leaf key={index} field={leaves[first + index]!} />
              ) : (
                <Branch key={index} first={first + index * each} count={each} />
              ),
            )}
          </div>
        )
      }

      return Branch
    },

    textOf: (state) => leaves.map(({ select }) => select(state)).join(''),
  }
}
