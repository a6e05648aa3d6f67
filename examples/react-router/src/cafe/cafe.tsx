import type { ReactNode } from 'react'
import { Link, NavLink, Route, Routes } from 'react-router'
import { Meter } from '../comparison/meter'
import { Cup } from './cup'
import { dollars, type Drink, MENU } from './menu'
import { OrderProvider, useOrder } from './order-context'

export function Cafe({ children }: { children?: ReactNode }) {
  return (
    <OrderProvider>
      <div className="cafe">
        <Navigation />
        <NameField />
        <Greeting />
        <Routes>
          <Route
            index
            element={MENU.map((drink) => (
              <DrinkCard key={drink.name} drink={drink} />
            ))}
          />
          <Route path="receipt" element={<Receipt />} />
        </Routes>
        <Tray />
        <Total />
        <ClearButton />
        {children}
      </div>
    </OrderProvider>
  )
}

function Navigation() {
  const { size } = useOrder()
  return (
    <Meter name="Navigation" span={6}>
      <nav className="tabs">
        <NavLink to={`/?size=${size}`}>Menu</NavLink>
        <NavLink to={`/receipt?size=${size}`}>Receipt</NavLink>
      </nav>
      <nav className="tabs" aria-label="Size">
        <Link to="?size=small" aria-current={size === 'small'}>
          Small
        </Link>
        <Link to="?size=large" aria-current={size === 'large'}>
          Large
        </Link>
      </nav>
    </Meter>
  )
}

function NameField() {
  const { name, setName } = useOrder()
  return (
    <Meter name="NameField" span={3}>
      <input
        aria-label="Your name"
        placeholder="Your name"
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
    </Meter>
  )
}

function Greeting() {
  const { name } = useOrder()
  return (
    <Meter name="Greeting" span={3}>
      <p className="greeting">{name ? `Hello, ${name}!` : 'Who is it for?'}</p>
    </Meter>
  )
}

function DrinkCard({ drink }: { drink: Drink }) {
  const { add, priceOf } = useOrder()
  return (
    <Meter name={drink.name} span={2}>
      <button className="drink" onClick={() => add(drink)}>
        <Cup colour={drink.colour} size={52} />
        <strong>Add {drink.name}</strong>
        <span>{dollars(priceOf(drink))}</span>
      </button>
    </Meter>
  )
}

function Receipt() {
  const { cups, priceOf } = useOrder()
  return (
    <Meter name="Receipt" span={6}>
      <ul className="receipt">
        {MENU.map((drink) => {
          const quantity = cups.filter((cup) => cup.name === drink.name).length
          return (
            <li key={drink.name}>
              <span>
                {quantity} × {drink.name}
              </span>
              <span>{dollars(quantity * priceOf(drink))}</span>
            </li>
          )
        })}
      </ul>
    </Meter>
  )
}

function Tray() {
  const { cups } = useOrder()
  return (
    <Meter name="Tray" span={6}>
      <div className="tray">
        {cups.length === 0 && 'Your tray is empty.'}
        {cups.map((cup, index) => (
          <Cup key={index} colour={cup.colour} size={32} />
        ))}
      </div>
    </Meter>
  )
}

function Total() {
  const { total } = useOrder()
  return (
    <Meter name="Total" span={3}>
      <p className="total">{dollars(total)}</p>
    </Meter>
  )
}

function ClearButton() {
  const { clear } = useOrder()
  return (
    <Meter name="ClearButton" span={3}>
      <button className="clear" onClick={clear}>
        Clear the tray
      </button>
    </Meter>
  )
}
