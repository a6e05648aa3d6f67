import type { SuiteName } from '../options'
import type { Suite } from '../suite'
import { adopt } from './adopt'
import { build } from './build'
import { compile } from './compile'
import { everyday } from './everyday'
import { mount } from './mount'
import { size } from './size'
import { update } from './update'

export const SUITES: Record<SuiteName, Suite> = {
  update,
  everyday,
  mount,
  size,
  compile,
  build,
  adopt,
}
