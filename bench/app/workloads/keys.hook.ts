import { useCallback, useState } from 'react'

/* @bridged */
export function useKeys() {
  const [k0, setK0] = useState(0)
  const [k1] = useState(1)
  const [k2] = useState(2)
  const [k3] = useState(3)
  const [k4] = useState(4)
  const [k5] = useState(5)
  const [k6] = useState(6)
  const [k7] = useState(7)
  const [k8] = useState(8)
  const [k9] = useState(9)
  const [k10] = useState(10)
  const [k11] = useState(11)
  const [k12] = useState(12)
  const [k13] = useState(13)
  const [k14] = useState(14)
  const [k15] = useState(15)
  const [k16] = useState(16)
  const [k17] = useState(17)
  const [k18] = useState(18)
  const [k19] = useState(19)
  const update = useCallback((step: number) => setK0(step), [])
  // prettier-ignore
  return {
    k0, k1, k2, k3, k4, k5, k6, k7, k8, k9,
    k10, k11, k12, k13, k14, k15, k16, k17, k18, k19,
    update,
  }
}
