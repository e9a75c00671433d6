import type { VFileMessage } from 'vfile-message'
import type { Conversion } from './model/conversion.js'
import { convertBook, convertSinglePage, verifyConversion } from './pipeline.js'
import type { Difference } from './review/difference.js'
import { compare } from './review/golden.js'
import { findSettings, withSettingsFile } from './settings/file.js'
import { checkOptions, type Options } from './settings/options.js'

export { MigrateError } from './messages/messages.js'
export type { Element, Handler, HandlerState } from './model/handler.js'
export type { Settings } from './settings/declaration.js'
export type { Difference, Options }

export interface ConvertedPage {
  markdown: string
  messages: VFileMessage[]
}

export interface ConvertedManual {
  /** What `--out` would hold, by relative path. Text is a string, and an image is bytes. */
  files: Map<string, string | Uint8Array>
  messages: VFileMessage[]
}

async function messagesOf(conversion: Conversion, options: Options): Promise<VFileMessage[]> {
  if (!options.verify) return conversion.messages
  // A plugin may restructure on purpose, and a handler is free in the form of its own element.
  const isEdited = Boolean(options.remarkPlugins?.length || options.remarkPluginsAfterLinks?.length)
  const handled = Object.keys(options.handlers ?? {})
  const { findings } = await verifyConversion(conversion, { ...options, handled, isEdited })
  return [...conversion.messages, ...findings]
}

/**
 * Converts DocBook to one Markdown page. `path` is the file that the text stands for; without
 * it, no file is read outside `roots`. Throws a `MigrateError` if the text is malformed.
 */
export async function convertString(
  xml: string,
  options: Options & { path?: string } = {},
): Promise<ConvertedPage> {
  checkOptions(options)
  const conversion = await convertSinglePage({ xml, path: options.path }, options)
  return {
    markdown: conversion.pages[0]?.markdown ?? '',
    messages: await messagesOf(conversion, options),
  }
}

/**
 * Converts a folder or a root file to a book in memory, with the `migrate.json` beside it unless
 * `options` says otherwise. Throws a `MigrateError` that names every malformed file.
 */
export async function convertManual(
  input: string,
  options: Options = {},
): Promise<ConvertedManual> {
  checkOptions(options)
  const settings = withSettingsFile(options, findSettings(input, options.roots))
  const conversion = await convertBook([input], settings)
  return { files: conversion.files, messages: await messagesOf(conversion, settings) }
}

/** The files in which a book differs from a golden folder. */
export async function compareWithGolden(
  book: Pick<ConvertedManual, 'files'>,
  folder: string,
): Promise<Difference[]> {
  const differences = compare({ files: book.files, folder, isPartial: false })
  return differences.map(({ path, status, patch }) => ({ path, status, patch }))
}
