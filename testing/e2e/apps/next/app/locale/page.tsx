/* @bridged */
import { Locale, LocaleContext } from '../../features/locale'

export const dynamic = 'force-dynamic'

export default function Page() {
  const regions = ['GB', 'US'].filter((region) => region !== 'US')
  return (
    <LocaleContext value={{ language: 'cy', regions }}>
      <Locale />
    </LocaleContext>
  )
}
