import type { Share } from '../contract'
import { shareBridged } from './bridged'

export const share: Share = (model) => shareBridged(model, { concurrent: false })
