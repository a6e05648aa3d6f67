import { Cafe } from '../cafe/cafe'
import { CupLabel } from './cup-label'

/** A page of its own, since the audit makes the very renders that the comparison shows as spared. */
export function Audited() {
  return (
    <main className="audited">
      <h1>The same café, under audit</h1>
      <p className="lead">
        Add a drink, and the panel counts the renders that were spared. Then type a name: one
        component is stale on purpose. <a href="/">Back to the comparison</a>.
      </p>
      <section className="panel bridged">
        <Cafe>
          <CupLabel />
        </Cafe>
      </section>
    </main>
  )
}
