import { targetOf } from '../../src/targets/index.js'
import { createRenderer as rendererFor } from '../../src/verify/rendered.js'

export { readRendered } from '../../src/verify/rendered.js'

export const createRenderer = (target) => rendererFor(targetOf({ target }))
