import { startAudit } from 'bridged-hooks/audit'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { BrowserRouter } from 'react-router'
import { Audited } from './audit/audited'
import { Comparison } from './comparison/comparison'
import './styles.css'

const isAudited = location.pathname.startsWith('/audit')
if (isAudited) startAudit()

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <BrowserRouter basename={isAudited ? '/audit' : '/'}>
      {isAudited ? <Audited /> : <Comparison />}
    </BrowserRouter>
  </StrictMode>,
)
