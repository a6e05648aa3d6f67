import react from '@vitejs/plugin-react'
import reactSwc from '@vitejs/plugin-react-swc'
import bridged from 'bridged-hooks/vite'

const REACT_PLUGINS = {
  'plugin-react': () => react(),
  'plugin-react-swc': () => reactSwc({ disableOxcRecommendation: true }),
  "Emotion's JSX": () => react({ jsxImportSource: '@emotion/react' }),
}

// The example has the plugins in the other order.
export default { plugins: [REACT_PLUGINS[process.env.REACT_PLUGIN ?? 'plugin-react'](), bridged()] }
