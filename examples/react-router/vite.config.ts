import react from '@vitejs/plugin-react'
import bridged from 'bridged-hooks/vite'
import { defineConfig } from 'vite'
import { contextTwin } from './context-twin.ts'

export default defineConfig({
  // Your app needs only `bridged()`. `contextTwin()` makes the left half of the comparison.
  plugins: [bridged(), react(), contextTwin()],
})
