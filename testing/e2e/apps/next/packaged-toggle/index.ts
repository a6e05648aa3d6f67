import { useState } from 'react'

/* @bridged */
export function useToggle() {
  const [isOn, setIsOn] = useState<boolean>(false)
  return [isOn, () => setIsOn((current) => !current)] as const
}
