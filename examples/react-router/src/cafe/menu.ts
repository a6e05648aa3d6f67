export interface Drink {
  name: string
  cents: number
  colour: string
}

export const MENU: Drink[] = [
  { name: 'Espresso', cents: 250, colour: '#4a2c1d' },
  { name: 'Latte', cents: 380, colour: '#c99a68' },
  { name: 'Matcha', cents: 420, colour: '#86a85c' },
]

export const dollars = (cents: number): string => `$${(cents / 100).toFixed(2)}`
