import { expect, test } from '@jest/globals'
import { fireEvent, render, screen } from '@testing-library/react'
import { CounterPage } from '../counter/counter-page'
import { Configured } from './configured'

test('readers share one hook, and a reader of methods does not re-render', () => {
  render(<CounterPage start={5} />)
  fireEvent.click(screen.getByText('Increment'))

  expect(document.getElementById('description')!.textContent).toBe('count is 6')
  expect(screen.getByText('Increment').dataset.commits).toBe('1')
})

test('a hook from `transpilePackages` is shared', () => {
  render(<Configured />)
  fireEvent.click(screen.getByText('Toggle'))

  expect(document.getElementById('toggled')!.textContent).toBe('on')
})
