import { useCallback, useEffect, useMemo, useRef, useState } from 'react'

export interface Line {
  sku: string
  price: number
  quantity: number
}

const FREE_SHIPPING_FROM = 50

const sumOf = (lines: Line[]) => lines.reduce((sum, line) => sum + line.price * line.quantity, 0)

/**
 * A shopping cart that saves itself.
 * @bridged
 */
export function useCart(storageKey: string, initial: Line[] = []) {
  const [lines, setLines] = useState(initial)
  const [discount, setDiscount] = useState(0)
  const [isOpen, setOpen] = useState(false)
  const [error, setError] = useState<Error | null>(null)
  const couponInput = useRef<HTMLInputElement>(null)

  useEffect(() => {
    localStorage.setItem(storageKey, JSON.stringify(lines))
  }, [storageKey, lines])

  const subtotal = useMemo(() => sumOf(lines), [lines])
  const shipping = subtotal >= FREE_SHIPPING_FROM ? 0 : 5

  const find = (sku: string) => lines.find((line) => line.sku === sku)
  const quantityOf = (sku: string) => find(sku)?.quantity ?? 0

  const remove = useCallback((sku: string) => {
    setLines((current) => current.filter((line) => line.sku !== sku))
  }, [])

  function add(line: Line) {
    remove(line.sku)
    setLines((current) => [...current, line])
    setOpen(true)
  }

  async function redeem(lookUp: (code: string) => Promise<number>) {
    const code = couponInput.current?.value ?? ''
    try {
      setDiscount(await lookUp(code))
    } catch (cause) {
      setError(new Error('The coupon was refused.', { cause }))
    }
  }

  return {
    lines,
    error,
    totals: { subtotal, shipping, due: subtotal * (1 - discount) + shipping },
    drawer: { isOpen, toggle: () => setOpen((open) => !open) },
    couponInput,
    quantityOf,
    add,
    remove,
    redeem,
    clear: () => setLines([]),
  }
}
