// The module that ../../plain-twin.ts makes.
declare module '*/cafe?plain' {
  export const Cafe: typeof import('../cafe/cafe').Cafe
}
