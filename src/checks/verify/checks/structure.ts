// Finds text that is still there, but under another parent or in another form.
import { say } from '../../../base/messages/wording.js'
import { closest, type Element } from '../../../base/model/tree.js'
import {
  type Block,
  CONTAINER_KINDS,
  type Container,
  type ContainerKind,
  type PageOutline,
  type Passage,
} from '../../../targets/reading/outline.js'
import { CODE, RAISED, STRUCK } from '../../../targets/reading/text.js'
import type { Placement } from '../align/index.js'
import { blockAt, lineAt } from '../align/occurrences.js'
import { isSection } from '../source/roles.js'
import { type Comparison, type Finding, quoted } from './finding.js'

/** An empty cause continues an earlier fault. An offset is given for a span inside the passage. */
type Fault = [ruleId: string, cause: string, offset?: number]

const NOUNS = { item: 'list item or term', quote: 'admonition or quotation', cell: 'table cell' }
const STYLE_NAMES = [
  [CODE, 'code'],
  [RAISED, 'raised or lowered'],
  [STRUCK, 'struck out'],
] as const

/** Pairs the containers of the two sides, one to one, by the first text in each. */
class Parents {
  private readonly partners = new Map<Container, Container>()
  private readonly faulted = new Set<Container>()

  faultOf(passage: Passage, page: PageOutline, block: Block): Fault | undefined {
    for (const kind of CONTAINER_KINDS) {
      const expected = passage.containers[kind]
      const found = block.containers[kind]
      if (expected === 'any' || (!expected && !found)) continue
      const fault = this.compare(kind, expected, found, page)
      if (!fault) continue
      // Report a container once. Its later passages only extend that finding.
      const isKnown = [expected, found].some((each) => each && this.faulted.has(each))
      this.faulted.add((expected ?? found) as Container)
      return isKnown ? [fault[0], ''] : fault
    }
    return undefined
  }

  private compare(
    kind: ContainerKind,
    expected: Container | undefined,
    found: Container | undefined,
    page: PageOutline,
  ): Fault | undefined {
    if (expected && found && this.partners.get(expected) === found) return undefined
    const elsewhere: Fault = ['wrong-parent', `is in another ${NOUNS[kind]} than its own`]
    if (!expected) return elsewhere
    const name = expected.names?.[1]?.toLowerCase()
    if (!found || found.depth < expected.depth) {
      return name
        ? ['changed-form', `is no longer in a ${name}`]
        : ['wrong-parent', `has left its ${NOUNS[kind]}`]
    }
    const [partner, owner] = [this.partners.get(expected), this.partners.get(found)]
    if (partner || owner) return partner === found ? undefined : elsewhere
    this.partners.set(expected, found).set(found, expected)
    if (found.depth > expected.depth) return elsewhere
    if (expected.column !== undefined && expected.column !== found.column)
      return ['wrong-parent', 'is in another column']
    if (expected.isNumbered && !found.isNumbered) return ['changed-form', 'is no longer numbered']
    if (!expected.names) return undefined
    const lead =
      `${found.names ?? ''} ${page.text.slice(found.start, (found.start ?? 0) + 80)}`.toLowerCase()
    const isNamed = expected.names.some((each) =>
      lead.includes(each.toLowerCase().replace(/\s+/g, ' ').trim().slice(0, 60)),
    )
    return isNamed ? undefined : ['changed-form', `is no longer marked as a ${name}`]
  }
}

/** Checks that a section's heading is deeper than its parent's, and level with its siblings'. */
class Levels {
  private readonly headings = new Map<Element | undefined, { page: PageOutline; level: number }>()
  private readonly lastChild = new Map<Element | undefined, { page: PageOutline; level: number }>()

  faultOf({ block }: Passage, page: PageOutline, { level }: Block): Fault | undefined {
    if (!level) return ['changed-form', 'is no longer a heading']
    const section = block.name === 'bridgehead' ? undefined : closest(block, isSection)
    if (!section || this.headings.has(section)) return undefined
    const parent = closest(section.parent, isSection)
    const [above, before] = [this.headings.get(parent), parent && this.lastChild.get(parent)]
    this.headings.set(section, { page, level })
    if (!before || before.page !== page) this.lastChild.set(parent, { page, level })
    const isTooHigh = above?.page === page && level <= above.level && level < 6
    const isTooLow = above?.page === page && before?.page === page && level > before.level
    return isTooHigh || isTooLow ? ['wrong-parent', 'heads a section of another level'] : undefined
  }
}

function styleFault({ spans, text }: Passage, { page, start }: Placement): Fault | undefined {
  for (const span of spans) {
    const wanted = span.style & (CODE | RAISED | STRUCK)
    const first = page.styles[start + span.start] ?? 0
    const last = page.styles[start + span.end - 1] ?? 0
    if ((wanted & first & last) === wanted) continue
    for (const [style, name] of STYLE_NAMES) {
      if (!(wanted & style) || first & last & style) continue
      return [
        'changed-form',
        `has ${quoted(text.slice(span.start, span.end))}, which is no longer ${name}`,
        span.start,
      ]
    }
  }
  return undefined
}

/** Joins a fault that continues over several passages into one finding that spans them all. */
function withContinuations(findings: Finding[]): Finding[] {
  let extent: Finding['passages']
  return findings.filter(({ reason, passages }) => {
    if (!passages) return true
    const continues = reason === '' && extent?.[1] === passages[0]
    if (extent && continues) extent[1] = passages[1]
    else extent = passages
    return !continues
  })
}

export function checkStructure({ source, alignment }: Comparison): Finding[] {
  const parents = new Parents()
  const levels = new Levels()

  function formFault(passage: Passage, placement: Placement, block: Block): Fault | undefined {
    const { page } = placement
    const isListing = block.listing !== undefined
    if (passage.role === 'listing') {
      return isListing || source.listings.has(passage.block)
        ? undefined
        : ['changed-form', 'is no longer in a listing']
    }
    if (passage.role === 'heading') return levels.faultOf(passage, page, block)
    if (isListing && /^(sim)?para$/.test(passage.block.name) && !passage.isOneLine)
      return ['changed-form', 'has become a listing']
    const lacksHeading =
      source.generatedHeadings.has(passage.index) && !hasOwnHeading(passage, placement)
    return lacksHeading ? ['changed-form', 'has lost the heading above it'] : undefined
  }

  function hasOwnHeading({ index }: Passage, { page, start }: Placement): boolean {
    const [from] = alignment.windowOf(page, index, index)
    for (
      let block = blockAt(page, from);
      block && block.start <= start;
      block = blockAt(page, block.end)
    ) {
      if (block.level && block.start >= from) return true
    }
    return false
  }

  const findings = source.passages.flatMap((passage): Finding[] => {
    const placement = alignment.placements[passage.index]
    const block = placement && blockAt(placement.page, placement.start)
    if (!placement?.isInOrder || !block || passage.isLoose) return []
    const { page, start } = placement
    const last =
      block.end >= start + passage.text.length
        ? undefined
        : blockAt(page, start + passage.text.length - 1)
    const [ruleId, cause, offset] =
      parents.faultOf(passage, page, block) ??
      (last && parents.faultOf(passage, page, last)) ??
      formFault(passage, placement, block) ??
      (passage.role === 'listing' ? undefined : styleFault(passage, placement)) ??
      []
    if (!ruleId) return []
    const reason = cause
      ? say`the text ${quoted(passage.text)} ${cause} {at}; restore its form, unless that was meant`
      : ''
    // A lost span, such as code made plain, gets no `passages`, so it is reported by itself.
    const passages: Finding['passages'] =
      offset === undefined ? [passage.index, passage.index + 1] : undefined
    return [
      {
        ruleId,
        reason,
        isLoss: false,
        source: passage.place,
        page,
        line: lineAt(page, start + (offset ?? 0)),
        passages,
      },
    ]
  })
  return withContinuations(findings)
}
