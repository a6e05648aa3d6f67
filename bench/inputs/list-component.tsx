import { type ElementType, useState } from 'react'

/* @bridged */
export function List({ Row, ids }: { Row: ElementType; ids: string[] }) {
  const [selected, setSelected] = useState('')
  return ids.map((id) => (
    <li key={id} onClick={() => setSelected(id)}>
      <Row style={{ opacity: id === selected ? 1 : 0.5 }} />
    </li>
  ))
}
