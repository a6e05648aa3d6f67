import type { Field, Workload } from '../contract'
import { initialRows, type Row, useRows, vote, votedRow } from './rows.hook'

interface State {
  rows: Row[]
}

const list: Field<State, Row[]> = { key: 'rows', select: (state) => state.rows }

const textOfRow = ({ label, votes }: Row): string => `${label}: ${votes}`

/** A flat list in which each row selects its own item from one array. */
export const rows: Workload<State> = {
  model: {
    useModel: useRows,
    fields: [list],
    initial: { rows: initialRows },
    change: (state, step) => ({ rows: vote(state.rows, step) }),
    changedItem: votedRow,
  },

  createView({ useItem }, countRender) {
    function Item({ index }: { index: number }) {
      countRender()
      const row = useItem(list, index)
      return <li>{row && textOfRow(row)}</li>
    }

    return function List() {
      return (
        <ul>
          {initialRows.map((_, index) => (
            <Item key={index} index={index} />
          ))}
        </ul>
      )
    }
  },

  textOf: (state) => state.rows.map(textOfRow).join(''),
}
