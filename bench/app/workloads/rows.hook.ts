import { useCallback, useState } from 'react'
import { WORKLOADS } from './catalogue'

export interface Row {
  label: string
  votes: number
}

export const initialRows: Row[] = Array.from({ length: WORKLOADS.rows.readers }, (_, index) => ({
  label: `Row ${index}`,
  votes: 0,
}))

// A prime stride visits every row, and never two neighbours in turn.
export const votedRow = (step: number): number => (step * 617) % initialRows.length

export function vote(rows: Row[], step: number): Row[] {
  const index = votedRow(step)
  const { label, votes } = rows[index]!
  return rows.with(index, { label, votes: votes + 1 })
}

/* @bridged */
export function useRows() {
  const [rows, setRows] = useState(initialRows)
  const update = useCallback((step: number) => setRows((current) => vote(current, step)), [])
  return { rows, update }
}
