/** What is known of React. The plugin and the commands both go by this, and by nothing else. */
import { among } from './among'

/** They give `[value, function]`, and the function never changes. */
export const givesStablePair = among(
  'useState useReducer useActionState useTransition useOptimistic',
)

/** They run a callback after the commit. Other packages' `use…Effect` hooks do too. */
export const isEffectHook = (name: string | undefined): boolean =>
  /^use.*(Effect|ImperativeHandle)/.test(name ?? '')

/** Those of React's hooks that only compare what their list holds. */
export const takesDependencies = (name: string | undefined): boolean =>
  /(Effect|Memo|Callback|Handle)$/.test(name ?? '')

/** They call a function that they are given during a render. */
export const callsInRender = among(
  'useMemo useState useReducer useSyncExternalStore memo forwardRef',
)

/** What they are given counts in the first render alone. */
export const takesInitialValue = among('useState useRef useReducer')

/** They give a component that hands its props to the one that they are given. */
export const isComponentWrapper = among('memo forwardRef observer')

/** They call a function at once, as if it stood there itself. */
export const callsAtOnce = among('startTransition flushSync')

/** Their result shows the elements that they are given. */
export const showsElements = among('createPortal createElement cloneElement')

/** What a component's own `@method` covers. */
export const isEventProp = (name: string): boolean => /^on[A-Z]/.test(name)

/**
 * A fact for a DOM element. For another package's component it is a convention, which `adopt`
 * trusts, apart from the `onRender…` that Fluent UI and others call their render props.
 */
export const isHandlerProp = (name: string): boolean => /^on(?!Render)\p{Lu}/u.test(name)

export const isActionProp = among('action formAction')

/** By convention, another package's component calls these in its own render. */
export const isRenderProp = (name: string): boolean => /^(children|render)|Render/.test(name)
