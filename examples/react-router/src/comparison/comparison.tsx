import { useEffect } from 'react'
import { Cafe } from '../cafe/cafe'
import { Cafe as PlainCafe } from '../cafe/cafe?plain'
import { mirrorPanels } from './mirror'
import { Panel } from './panel'

const CALL = 'createContext(null)'

export function Comparison() {
  useEffect(() => mirrorPanels(), [])
  return (
    <main>
      <h1>One Context file, without and with its comment</h1>
      <p className="lead">
        Type a name or add a drink on either side, and the other side follows. Each box is a
        component: it flashes and counts when it re-renders. Then{' '}
        <a href="/audit/">try the audit</a>.
      </p>
      <div className="panels">
        <Panel title="Context" code={CALL}>
          <PlainCafe />
        </Panel>
        <Panel title="Bridged" code={`/* @bridged */ ${CALL}`}>
          <Cafe />
        </Panel>
      </div>
    </main>
  )
}
