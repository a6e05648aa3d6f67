// The two modules that ../../context-twin.ts makes.

declare module '*/use-order?plain' {
  export const useOrder: typeof import('../cafe/use-order').useOrder
}

declare module '*/cafe?context' {
  export const Cafe: typeof import('../cafe/cafe').Cafe
}
