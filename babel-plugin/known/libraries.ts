/** What is known of other packages. */
import { type Test, among } from './among'

/** By module, the hooks whose results change in place. The `inPlaceHooks` option adds to them. */
export const IN_PLACE_HOOKS: Record<string, string[]> = {
  'react-hook-form': ['useForm', 'useFormContext'],
  '@tanstack/react-table': ['useReactTable', 'useTable'],
  '@tanstack/react-table/legacy': ['useLegacyTable'],
  '@tanstack/react-virtual': ['useVirtualizer', 'useWindowVirtualizer'],
}

/** They load a component: `lazy(() => import('./page'))`. */
export const isLazy = among('lazy dynamic loadable')

/** Another compiler reads the elements of such a module as they are written. */
export const isMacro: Test = (module) => /\bmacro$/.test(module ?? '')

/** Its setters give their callback a draft, and not the state. */
export const givesDrafts = among('use-immer')

/** `useForceUpdate()` and its like. */
export const forcesRender: Test = (name) =>
  /^use(Force(Update|Re[rR]ender|Render)|Re[rR]ender|Update)$/.test(name ?? '')

/** A form library's `handleSubmit(save)` gives a handler that validates, and then calls `save`. */
export const wrapsHandler = among('handleSubmit')

export const addsListener: Test = (name) =>
  /^(add\w*Listener|on|once|subscribe|register|listen)$/.test(name ?? '')
export const removesListener: Test = (name) =>
  /^(remove\w*Listener|off|un(subscribe|register|listen))$/.test(name ?? '')

/** Their objects only group functions and constants, unlike a singleton such as i18next's. */
export const isStateless = (module: string): boolean =>
  /^(react(-dom)?|lodash(-es)?|underscore|ramda|remeda|es-toolkit|zod|yup|valibot|date-fns|luxon|dayjs|moment|classnames|clsx|prop-types|styled-components|(framer-)?motion|d3(-.*)?|immer|qs|path|@dnd-kit|@emotion|@radix-ui|@mui|antd|@douyinfe)($|[/.])/.test(
    module,
  )

/** With no argument they give the present time, as `new Date()` does. */
export const givesNow = among('Date dayjs moment Date.now DateTime.now DateTime.local')

/** Methods that read a store, a form or the layout, and subscribe to nothing. */
export const readsWithoutSubscribing = among(`getState getValues getQueryData getSnapshot
  getBoundingClientRect getComputedStyle`)

/** A hook that renders its component whenever these members of a package's singleton change. */
export const WATCHERS: Watcher[] = [
  {
    hook: { module: 'react-i18next', name: 'useTranslation' },
    singleton: 'i18next',
    covers: among('language languages resolvedLanguage dir'),
  },
]

export interface Watcher {
  hook: { module: string; name: string }
  singleton: string
  covers: Test
}

/** With these, a component may run on the server alone. */
export const SERVER_FRAMEWORKS = [
  'next',
  'waku',
  '@vitejs/plugin-rsc',
  '@parcel/rsc',
  'rwsdk',
  'react-server-dom-webpack',
]
