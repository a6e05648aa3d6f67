/**
 * A diagram editor in the shape of the public ones that we measured, written by a model. One
 * component holds the state, and renders a toolbar, 20 tables of 8 fields, and the edges between them.
 */
import { type ReactNode, useId, useLayoutEffect, useState } from 'react'
import { countRender, open } from './page'

interface TableData {
  id: number
  x: number
  y: number
  fields: string[]
}

const TABLES = Array.from({ length: 20 }, (_, id): TableData => {
  const fields = Array.from({ length: 8 }, (_, index) => `field_${id}_${index}`)
  return { id, x: (id % 5) * 240, y: Math.floor(id / 5) * 320, fields }
})
const TOOLS = ['undo', 'redo', 'table', 'area', 'note', 'save', 'share', 'export']

const actions: Record<string, (step: number) => void> = {}

// These three stand for a component library, which has no tag.

function Icon({ name, size }: { name: string; size: number }) {
  countRender()
  return (
    <svg width={size} height={size} aria-label={name}>
      <path d="M0 0h24v24H0z" />
    </svg>
  )
}

function Button(props: { icon: ReactNode; onClick: () => void }) {
  countRender()
  const [isPressed, setPressed] = useState(false)
  return (
    <button aria-pressed={isPressed} onPointerDown={() => setPressed(true)} onClick={props.onClick}>
      {props.icon}
    </button>
  )
}

function Tooltip({ text, children }: { text: string; children: ReactNode }) {
  countRender()
  const id = useId()
  const [isOpen, setOpen] = useState(false)
  return (
    <span onPointerEnter={() => setOpen(true)} onPointerLeave={() => setOpen(false)}>
      {children}
      <span id={id} role="tooltip" hidden={!isOpen}>
        {text}
      </span>
    </span>
  )
}

interface TableProps {
  table: TableData
  zoom: number
  isSelected: boolean
  onSelect: () => void
  onRemove: (field: string) => void
}

/* @bridged @method */
function Table({ table, zoom, isSelected, onSelect, onRemove }: TableProps) {
  countRender()
  return (
    <div
      className={isSelected ? 'table selected' : 'table'}
      style={{ left: table.x * zoom, top: table.y * zoom }}
      onPointerDown={onSelect}
    >
      {table.fields.map((field) => (
        <div key={field} style={{ height: 32 * zoom }}>
          <Tooltip text={`Remove ${field} at ${zoom}`}>
            <Button
              icon={<Icon name="remove" size={16 * zoom} />}
              onClick={() => onRemove(field)}
            />
          </Tooltip>
        </div>
      ))}
    </div>
  )
}

function Edge({ from, to, zoom }: { from: TableData; to: TableData; zoom: number }) {
  countRender()
  return <path d={`M${from.x * zoom} ${from.y * zoom}L${to.x * zoom} ${to.y * zoom}`} />
}

/* @bridged @method */
function Editor() {
  countRender()
  const [tables, setTables] = useState(TABLES)
  const [selected, setSelected] = useState(0)
  const [zoom, setZoom] = useState(1)
  const [tool, setTool] = useState('')
  useLayoutEffect(() => {
    const drag = (x: number) => setTables((all) => all.with(7, { ...all[7]!, x }))
    Object.assign(actions, {
      drag,
      select: (step: number) => setSelected(step % TABLES.length),
      zoom: (step: number) => setZoom(1 + (step % 50) / 10),
    })
  }, [])

  function remove(table: TableData, field: string) {
    const fields = table.fields.filter((other) => other !== field)
    setTables(tables.with(table.id, { ...table, fields }))
  }

  return (
    <main data-tool={tool}>
      {TOOLS.map((name) => (
        <Tooltip key={name} text={name}>
          <Button icon={<Icon name={name} size={24 * zoom} />} onClick={() => setTool(name)} />
        </Tooltip>
      ))}
      <svg>
        {tables.slice(1).map((table, index) => (
          <Edge key={table.id} from={tables[index]!} to={table} zoom={zoom} />
        ))}
      </svg>
      {tables.map((table) => (
        <Table
          key={table.id}
          table={table}
          zoom={zoom}
          isSelected={table.id === selected}
          onSelect={() => setSelected(table.id)}
          onRemove={(field) => remove(table, field)}
        />
      ))}
    </main>
  )
}

open(<Editor />, actions)
