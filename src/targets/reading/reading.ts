// What the loss check needs to know of a target, to read its pages as its builder would.
import type MarkdownIt from 'markdown-it'
import type { Token } from 'markdown-it'
import type { PageBuilder } from './builder.js'
import type { PageOutline } from './outline.js'

export type Parser = InstanceType<typeof MarkdownIt>

/** Gives the files of the book, by paths that start where those of pages do. */
export type ReadText = (path: string) => string | undefined

/** What a target's `readToken` can use to read its own syntax into the current page. */
export interface PageReading {
  builder: PageBuilder
  /** Reads Markdown that starts on a line of the page. `change` may rewrite its tokens. */
  blocks(markdown: string, line: number, change?: (tokens: Token[]) => Token[]): void
  inline(markdown: string): void
  /** Reads a file's Markdown in place of the current line. */
  pasted(markdown: string): void
  readText: ReadText
}

/** The steps of reading that depend on a book's own settings. */
export interface BookReading {
  /** The page with what it includes pasted in, and for each line, the one that it comes from. */
  expand?(path: string, markdown: string): { expanded: string; lineOf: number[] } | undefined
  /** Returns whether the token was one of the target's own. */
  readToken?(token: Token, page: PageReading): boolean
}

export interface Reading {
  /** Teaches the parser the target's syntax. */
  extend(parser: Parser): void
  open?(readText: ReadText): BookReading
  /** Runs once all pages are read. */
  finish?(pages: PageOutline[]): void
}
