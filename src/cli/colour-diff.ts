import type { Change } from '../checks/golden/moves.js'
import { hunkHeader, type Segment, stretchesOf } from '../checks/golden/patch.js'
import { nameOfChange } from '../run/outcome.js'
import { type Paint, printable } from './terminal.js'

/** Golden differences for a person at a terminal, with the changed words picked out. */
export function colourDiff(differences: Change[], paint: Paint): string {
  const changedLine = (colour: 'red' | 'green', mark: string, segments: Segment[]): string => {
    const words = segments.map(([text, changed]) =>
      changed ? paint('inverse', printable(text)) : printable(text),
    )
    return paint(colour, mark + words.join(''))
  }
  const lines = differences.flatMap(({ status, hunks, ...names }) => [
    paint('bold', `${status}: ${printable(nameOfChange(names))}${hunks ? '' : ' (binary)'}`),
    ...(hunks ?? []).flatMap((hunk) => [
      paint('cyan', hunkHeader(hunk)),
      ...[...stretchesOf(hunk)].flatMap((stretch) =>
        'same' in stretch
          ? stretch.same.map((line) => ` ${printable(line)}`)
          : [
              ...stretch.removed.map((line) => changedLine('red', '-', line)),
              ...stretch.added.map((line) => changedLine('green', '+', line)),
            ],
      ),
    ]),
  ])
  return `${lines.join('\n')}\n`
}
