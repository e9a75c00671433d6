import { carryOut, planBook, planPage, writtenBy } from '../../src/write/index.js'

function write(plan) {
  carryOut(plan)
  return writtenBy(plan)
}

export const writeBook = (...all) => write(planBook(...all))
export const writePage = (...all) => write(planPage(...all))
