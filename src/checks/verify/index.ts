// The loss check: reduces the source and the Markdown to outlines, aligns them, and reports how
// they differ. It shares nothing with the conversion but the source tree.

import { posix } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import type { Conversion } from '../../base/model/conversion.js'
import type { Manual } from '../../base/model/manual.js'
import type { Options } from '../../base/settings/options.js'
import { hasStyle2 } from '../../base/settings/style.js'
import { fitToManPages, targetOf } from '../../targets/index.js'
import { createPageReader } from '../../targets/reading/index.js'
import type { PageOutline } from '../../targets/reading/outline.js'
import type { Reading } from '../../targets/reading/reading.js'
import { Alignment } from './align/index.js'
import { checkAnchors, checkReach, idsAtTops, lostAnchors } from './checks/anchors.js'
import type { MarkdownBook } from './checks/finding.js'
import { isContents } from './checks/finding.js'
import { LinkCheck } from './checks/links.js'
import { checkOrder, readingOrder } from './checks/order.js'
import { checkStructure } from './checks/structure.js'
import { checkText } from './checks/text.js'
import { toMessages } from './findings.js'
import type { SourceOptions } from './source/context.js'
import { outlineOfSource } from './source/index.js'

export interface Verification {
  checked: { passages: number; listings: number; ids: number; references: number }
  /** Errors for what is lost. What has changed its place or form is a warning where that may be meant. */
  findings: VFileMessage[]
  /** What a reader gets from the Markdown. `folder` is what to put before a page's path to name its file. */
  read: { pages: PageOutline[]; contents: PageOutline[]; folder: string }
}

export interface CheckOptions extends SourceOptions {
  reading: Reading
  style?: 1 | 2
  /** Whether someone may have restructured the Markdown on purpose. */
  isEdited: boolean
}

export function checkMarkdown(
  manual: Manual,
  book: MarkdownBook,
  options: CheckOptions,
): Verification {
  const source = outlineOfSource(manual, options)
  const readPage = createPageReader(options, (path) => book.readText?.(path))
  const pages = new Map([...book.pages].map(([path, markdown]) => [path, readPage(path, markdown)]))
  options.reading.finish?.([...pages.values()])
  const read = {
    pages: [...pages.values()].filter(({ path }) => !isContents(book, path)),
    contents: [...pages.values()].filter(({ path }) => isContents(book, path)),
    folder: book.folder,
  }
  const alignment = new Alignment(source, read.pages, book.pageOf)
  const comparison = { manual, source, book, pages, alignment }
  const atTops = hasStyle2(options) ? idsAtTops(comparison) : new Map<string, PageOutline[]>()
  const lost = lostAnchors(comparison).filter(({ id }) => !atTops.has(id))
  const links = new LinkCheck(comparison, new Set(lost.map(({ id }) => id)))
  // These count as anchors only now, so that a link which spells one out is still dead.
  for (const [id, tops] of atTops) for (const page of tops) page.anchors.set(id, 0)
  const order = readingOrder(comparison)
  const findings = [
    ...checkText(comparison),
    ...checkStructure(comparison),
    ...links.run(),
    ...checkAnchors(comparison, lost, links.deadEnds),
    ...checkReach(comparison, order),
    ...checkOrder(comparison, order),
  ]
  const checked = {
    passages: source.passages.length,
    listings: source.listings.size,
    ids: new Set(source.anchors.map(({ id }) => id)).size,
    references: source.references.length,
  }
  return { checked, read, findings: toMessages(findings, book.folder, !options.isEdited) }
}

/** Checks a conversion in memory. `folder` is where its files go, for naming them. */
export async function verifyConversion(
  conversion: Conversion,
  given: Options,
  folder = '',
): Promise<Verification> {
  const target = targetOf(given)
  // A plugin may restructure on purpose, and a handler is free in the form of its own element.
  const isEdited = Boolean(given.remarkPlugins?.length || given.remarkPluginsAfterLinks?.length)
  const options = {
    ...fitToManPages(given, target),
    isEdited,
    handled: Object.keys(given.handlers ?? {}),
    reading: await target.reading(),
  }
  const { manual, files, sourceFolder, otherPages, neighbours } = conversion
  const pages = new Map(conversion.pages.map(({ path, markdown }) => [path, markdown]))
  const navigation = otherPages ? undefined : target.navigation
  if (navigation?.isContents)
    pages.set(navigation.start, String(files.get(sourceFolder + navigation.start)))
  const read: MarkdownBook['read'] = (path) => {
    const content = files.get(sourceFolder + path) ?? neighbours?.get(path) ?? false
    return typeof content === 'string' || content
  }
  const readText = (path: string): string | undefined => {
    const content = files.get(posix.join(sourceFolder, path))
    return typeof content === 'string' ? content : undefined
  }
  const book = {
    pages,
    navigation,
    pageOf: conversion.pageOf,
    read,
    readText,
    folder: posix.join(folder, sourceFolder),
  }
  return checkMarkdown(manual, book, { ...options, otherPages })
}
