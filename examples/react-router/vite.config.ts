import react from '@vitejs/plugin-react'
import bridged from 'bridged-hooks/vite'
import { defineConfig } from 'vite'
import { plainTwin } from './plain-twin.ts'

export default defineConfig({
  // Your app needs only `bridged()`. `plainTwin()` makes the left half of the comparison.
  plugins: [bridged(), react(), plainTwin()],
})
