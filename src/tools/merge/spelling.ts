// Markdown can say one thing in several ways. This learns the book's ways, and gives them to new text.

import { memo, sum } from '../../base/common/collections.js'
import { LINK_END } from '../../base/web/markdown-links.js'
import { createBareParser } from '../../targets/reading/parser.js'
import { CODE_SPAN, hasLinks } from './addresses.js'
import type { Draft, DraftEntry, DraftPage } from './draft.js'
import type { Block, Frame } from './page.js'

const LITERAL = `${CODE_SPAN.source}|\\\\[^\\n]|${LINK_END}|<[^<>\\s][^<>]*>`

/** Matches what must stay as it is, or else emphasis with the given mark, which is then in group 2. */
function emphasis(mark: string): RegExp {
  const [all, one] = [mark.replaceAll('*', '\\*'), mark.charAt(0)]
  const inside = `(?:\`[^\`]*\`|\\\\.|[^${one}\\\\\`])`
  const edge = `[\\p{L}\\p{N}${one}]`
  return new RegExp(
    `${LITERAL}|(?<!${edge})${all}(?![\\s${one}])(${inside}{1,2000}?)(?<!\\s)${all}(?!${edge})`,
    'gsu',
  )
}

/** One thing that the conversion spells in one way, and people or their formatter in another. */
interface Habit {
  /** How many more times a block has the other spelling than the conversion's. */
  lead(block: Block): number
  respell(text: string): string
}

function emphasisHabit(converted: string, other: string): Habit {
  const [usual, own] = [emphasis(converted), emphasis(other)]
  const count = (text: string, mark: string, pattern: RegExp): number =>
    text.includes(mark) ? [...text.matchAll(pattern)].filter((match) => match[2]).length : 0
  return {
    lead: (block) =>
      hasLinks(block) ? count(block.text, other, own) - count(block.text, converted, usual) : 0,
    respell: (text) =>
      text.replace(usual, (all, _, inner?: string) => (inner ? other + inner + other : all)),
  }
}

const INLINE_HABITS: Habit[] = [
  emphasisHabit('*', '_'),
  emphasisHabit('**', '__'),
  {
    lead: ({ kind, text }) =>
      kind === 'paragraph' ? text.split('  \n').length - text.split('\\\n').length : 0,
    respell: (text) => text.replaceAll('\\\n', '  \n'),
  },
]

const TILDES: Habit = {
  lead: ({ frame }) => Number(frame.head.startsWith('~~~')) - Number(frame.head.startsWith('```')),
  respell: (text) => text.replace(/^\n?`+/, (fence) => fence.replaceAll('`', '~')),
}

export class Spelling {
  private readonly parser = createBareParser()
  private readonly leads = new Map<Habit, Map<DraftPage | undefined, number>>()

  constructor(private readonly draft: Draft) {}

  /** A text of the conversion as the book would spell it in this block, if that reads the same. */
  text(text: string, entry: DraftEntry): string {
    if (!hasLinks((entry.ours ?? entry.theirs) as Block) || !/\*|\\\n/.test(text)) return text
    return INLINE_HABITS.reduce((before, habit) => {
      const after = this.holds(habit, entry) ? habit.respell(before) : before
      return after === before ||
        this.parser.renderInline(after) === this.parser.renderInline(before)
        ? after
        : before
    }, text)
  }

  /** The fence of a new listing. */
  frame({ frame, text }: Block, entry: DraftEntry): Frame {
    if (!frame.head.startsWith('```') || text.includes('~~~') || !this.holds(TILDES, entry))
      return frame
    return { ...frame, head: TILDES.respell(frame.head), tail: TILDES.respell(frame.tail) }
  }

  /** Takes the spelling from the block itself. Failing that, from its page, and then from all edited pages. */
  private holds(habit: Habit, { ours, draftPage }: DraftEntry): boolean {
    const known = memo(this.leads, habit, () => new Map<DraftPage | undefined, number>())
    const leadIn = (some?: DraftPage): number =>
      memo(known, some, () =>
        some
          ? sum(some.ours?.blocks.map(habit.lead) ?? [])
          : sum(this.draft.draftPages.filter(({ base, ours }) => ours !== base).map(leadIn)),
      )
    return ((ours && habit.lead(ours)) || leadIn(draftPage) || leadIn()) > 0
  }
}
