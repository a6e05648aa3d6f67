import react from '@vitejs/plugin-react'
import bridged from 'bridged-hooks/vite'

// The example has the plugins in the other order.
export default { plugins: [react(), bridged()] }
