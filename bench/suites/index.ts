import type { SuiteName } from '../options'
import type { Suite } from '../suite'
import { adopt } from './adopt'
import { build } from './build'
import { compile } from './compile'
import { editor } from './editor'
import { everyday } from './everyday'
import { handlers } from './handlers'
import { mount } from './mount'
import { size } from './size'
import { update } from './update'

export const SUITES: Record<SuiteName, Suite> = {
  update,
  handlers,
  editor,
  everyday,
  mount,
  size,
  compile,
  build,
  adopt,
}
