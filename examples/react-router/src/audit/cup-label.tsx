import { useOrder } from '../cafe/order-context'
import { Meter } from '../comparison/meter'

// Stale on purpose. It takes the name from the DOM, and counts on a render that only plain Context
// would give it. Add the comment that the audit asks for, or take `name` from `useOrder()`.
export function CupLabel() {
  const { size } = useOrder()
  const name = document.querySelector('input')?.value || 'you'
  return (
    <Meter name="CupLabel" span={6}>
      <p>{`A ${size} cup for ${name}`}</p>
    </Meter>
  )
}
