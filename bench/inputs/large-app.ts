import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { BENCH } from '../paths'

export const FILES = 1000
export const ANNOTATED = 10

// Each section is one hook, one file that provides it, and the cards that read it.
const CARDS = FILES / ANNOTATED - 2

const card = (id: string) => `import { useState } from 'react'
import { useCart } from './cart'

interface Props {
  price?: number
  sizes?: string[]
}

export function Card({ price = 20, sizes = ['S', 'M', 'L'] }: Props) {
  const { add, remove, quantityOf } = useCart()
  const [size, setSize] = useState(sizes[0])
  const sku = \`${id}-\${size}\`
  const quantity = quantityOf(sku)
  return (
    <article className="card">
      <h3>Product ${id}</h3>
      <select value={size} onChange={(event) => setSize(event.target.value)}>
        {sizes.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </select>
      <button onClick={() => add({ sku, price, quantity: quantity + 1 })}>Add</button>
      {quantity > 0 && <button onClick={() => remove(sku)}>Remove {quantity}</button>}
    </article>
  )
}
`

const imports = (name: string, paths: string[]) =>
  paths.map((path, n) => `import { ${name} as ${name}${n} } from './${path}'`).join('\n')

const elements = (name: string, paths: string[]) => paths.map((_, n) => `<${name}${n} />`).join('')

/** The sources of a shop, by path: `FILES` files, and `shop.tsx`, which exports `Shop`. */
export async function largeApp(): Promise<Record<string, string>> {
  const hook = await readFile(join(BENCH, 'inputs/cart.hook.ts'), 'utf8')
  const sections = Array.from({ length: ANNOTATED }, (_, n) => `section${n}`)
  const cards = Array.from({ length: CARDS }, (_, n) => `card${n}`)
  const files: Record<string, string> = {}
  for (const section of sections) {
    for (const name of cards) files[`${section}/${name}.tsx`] = card(`${section}-${name}`)
    files[`${section}/cart.ts`] = hook
    files[`${section}/index.tsx`] = `import { bridgeOf } from 'bridged-hooks'
import { useCart } from './cart'
${imports('Card', cards)}

const CartProvider = bridgeOf(useCart).StoreProvider

export const Section = () => (
  <CartProvider logicArgs={['${section}']}>${elements('Card', cards)}</CartProvider>
)
`
  }
  files['shop.tsx'] = `'use client'
${imports('Section', sections)}

export const Shop = () => <main>${elements('Section', sections)}</main>
`
  return files
}
