import { firstIndex } from '../model/collections.js'
import type { RenderedPage } from './rendered.js'

export type Range = [start: number, end: number]

/** The text of all pages as one string. */
export class BookText {
  readonly text: string
  /** Where each page starts. */
  readonly starts: number[] = []

  constructor(readonly pages: RenderedPage[]) {
    let length = 0
    for (const page of pages) {
      this.starts.push(length)
      length += page.text.length
    }
    this.text = pages.map((page) => page.text).join('')
  }

  /** The page that holds a position. */
  pageAt(position: number): Range {
    const next = firstIndex(this.starts, (start) => start > position)
    return [this.starts[next - 1] ?? 0, this.starts[next] ?? this.text.length]
  }

  /** The first place in a range where some text stands and `accepts` agrees. */
  find(
    needle: string,
    [start, end]: Range,
    accepts: (position: number) => boolean = () => true,
  ): number {
    const part = this.text.slice(0, end)
    let position = part.indexOf(needle, start)
    while (position >= 0 && !accepts(position)) position = part.indexOf(needle, position + 1)
    return position
  }
}
