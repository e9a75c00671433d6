// Checks that new words stand in the result as they do in the source: in the same kinds of block,
// and under the same heading, term, step or column.
import { memo } from '../../../base/common/collections.js'
import { type Fault, isContested, tally } from './balance.js'
import { around, type Scope, type ShownPage, type Word } from './read.js'
import { type Landmark, type Region, textOf } from './regions.js'

/** The scopes whose first block names them. */
const NAMED = ['section', 'li', 'term']

const holds = (scope: Scope, page: ShownPage, word: Word): boolean =>
  word.page === page && word.index >= scope.start && word.index < scope.end

const cellText = ({ start, end }: Scope, page: ShownPage): string =>
  textOf(page.words.slice(start, end))

/** The landmarks of one state, each with its counterpart in another. */
class Counterparts {
  private readonly words: Map<Word, Word>
  private readonly byScope = new Map<Scope, Word[]>()

  constructor(landmarks: Landmark[], from: 'theirs' | 'result', to: 'theirs' | 'result') {
    this.words = new Map(landmarks.map((landmark) => [landmark[from], landmark[to]]))
  }

  /** The counterparts of the landmarks in a scope. */
  of(scope: Scope, page: ShownPage): Word[] {
    return memo(this.byScope, scope, () =>
      page.words.slice(scope.start, scope.end).flatMap((word) => this.words.get(word) ?? []),
    )
  }

  /** The innermost scope of a word that has a landmark, and the kinds from there down to the word. */
  homeOf({ scope, page }: Word): { home: Scope; way: string } {
    let [home, way] = [scope, scope.kind]
    while (home.parent && !this.of(home, page).length) {
      home = home.parent
      way = `${home.kind} ${way}`
    }
    return { home, way }
  }
}

export class Places {
  readonly inResult: Counterparts
  readonly inSource: Counterparts
  private readonly columns = new Map<Scope, string[][]>()

  constructor(landmarks: Landmark[]) {
    this.inResult = new Counterparts(landmarks, 'theirs', 'result')
    this.inSource = new Counterparts(landmarks, 'result', 'theirs')
  }

  misplacedIn(region: Region): Fault | undefined {
    if (isContested(Object.values(region).flat())) return undefined
    const rows = tally(region).filter(
      ({ base, theirs }) => theirs.length > base.length && !theirs[0]?.isTag,
    )
    // Only of a word that is new here is it known which copy is which.
    const pairs = rows
      .filter(
        ({ base, ours, theirs, result }) =>
          !base.length && !ours.length && theirs.length === result.length,
      )
      .flatMap(({ theirs, result }) =>
        theirs.map((word, index) => [word, result[index] as Word] as const),
      )
    const byScope = new Map(pairs.map((pair) => [pair[0].scope, pair]))
    const wrong = [...byScope.values()].filter(
      ([wanted, found]) => !this.isSamePlace(wanted, found),
    )
    if (!wrong.length) return undefined
    return {
      problem: 'misplaced',
      theirs: wrong.map(([word]) => word),
      result: wrong.map(([, word]) => word),
    }
  }

  private isSamePlace(wanted: Word, found: Word): boolean {
    const [source, result] = [this.inResult.homeOf(wanted), this.inSource.homeOf(found)]
    const shared = this.inSource.of(result.home, found.page)
    // Words that join a block are in place even if people have made that block another kind.
    const joinsBlock = source.home === wanted.scope && result.home === found.scope
    if (!joinsBlock && source.way !== result.way) return false
    if (!shared.length) return !this.inResult.of(source.home, wanted.page).length
    if (!shared.some((word) => holds(source.home, wanted.page, word))) return false
    return (
      this.hasSameName(result.home, wanted, found) &&
      (joinsBlock || this.isSameColumn(wanted, found))
    )
  }

  /** Whether the heading, term or step that `found` stands under is over `wanted` too. */
  private hasSameName(home: Scope, wanted: Word, found: Word): boolean {
    const [first] = home.children
    if (!first || !NAMED.includes(home.kind) || (home.kind === 'section' && first.kind !== 'h'))
      return true
    const names = this.inSource.of(first, found.page).flatMap((word) => {
      const scope = around(word.scope, home.kind)
      const isName = scope?.children[0] && holds(scope.children[0], word.page, word)
      return isName ? holds(scope, word.page, wanted) : []
    })
    return !names.length || names.includes(true)
  }

  /** The column of the result must be the one that shares most cells with the source's. */
  private isSameColumn(wanted: Word, found: Word): boolean {
    const [source, result] = [wanted, found].map((word) => {
      const cell = around(word.scope, 'td')
      const table = around(cell, 'table')
      const index = cell?.parent?.children.indexOf(cell) ?? 0
      return (
        cell &&
        table && {
          index,
          text: cellText(cell, word.page),
          columns: this.columnsOf(table, word.page),
        }
      )
    })
    if (!source || !result) return source === result
    const cells = new Set(source.columns[source.index])
    cells.delete(source.text)
    const scores = result.columns.map((column) => column.filter((cell) => cells.has(cell)).length)
    const best = Math.max(...scores)
    return best ? scores[result.index] === best : result.index === source.index
  }

  private columnsOf(table: Scope, page: ShownPage): string[][] {
    return memo(this.columns, table, () => {
      const columns: string[][] = []
      for (const row of table.children)
        for (const [index, cell] of row.children.entries()) {
          columns[index] ??= []
          // An empty cell has only its two tags.
          if (cell.end - cell.start > 2) columns[index].push(cellText(cell, page))
        }
      return columns
    })
  }
}
