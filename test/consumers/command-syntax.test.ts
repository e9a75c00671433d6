// Generated nestings of `arg` and `group` must read as DocBook XSL printed them.
import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convertString } from '../../src/index.js'
import { runs } from '../support/properties.js'
import { createRenderer, readRendered } from '../support/render.js'

const STYLESHEET = '/usr/share/xml/docbook/stylesheet/docbook-xsl-ns/xhtml/docbook.xsl'

// Left out are the few forms that we print as their author meant: see command-syntax.ts.
const choice = fc.constantFrom('opt', 'req', 'plain', 'optional').map((each) => ` choice="${each}"`)
const word = fc.constantFrom('<option>--fast</option>', '<replaceable>file</replaceable>')
const { argument } = fc.letrec((tie) => ({
  argument: fc.oneof({ depthSize: 'small' }, tie('arg'), tie('group')),
  arg: fc
    .tuple(
      choice,
      fc.constantFrom('', ' rep="repeat"'),
      fc.oneof(word, fc.constant('run')),
      fc.option(tie('argument'), { freq: 2, nil: '' }),
    )
    .map(([kind, rep, head, inner]) => `<arg${kind}${rep}>${head}${inner}</arg>`),
  group: fc
    .tuple(
      fc.oneof(choice, fc.constant('')),
      fc.array(tie('arg'), { minLength: 1, maxLength: 3 }),
      fc.option(tie('group'), { freq: 2, nil: '' }),
    )
    .map(([kind, args, value]) => `<group${kind}>${args.join('')}${value}</group>`),
}))

const FRAMES = [
  (parts) => `<cmdsynopsis><command>kiln</command>${parts}</cmdsynopsis>`,
  (parts) =>
    `<variablelist><varlistentry><term><command>kiln</command>${parts}</term><listitem><para/></listitem></varlistentry></variablelist>`,
]

/** The spaces beside bars and dots, and inside brackets, say nothing. */
const piecesOf = (html) =>
  readRendered('', '', html)
    .text.replaceAll('…', '...')
    .replace(/(?<=[|[{]) | (?=[|\]}]|\.\.\.)/g, '')
    .split('NEXT')
    .slice(1)
    .map((piece) => piece.trim())

test.each(FRAMES)(
  'brackets, bars and spaces are those of the stylesheets, in frame %#',
  async (frame) => {
    const pieces = fc.sample(fc.array(argument, { minLength: 1, maxLength: 3 }), runs)
    const body = pieces.map((parts) => `<para>NEXT</para>${frame(parts.join(''))}`).join('')
    const xml = `<article xmlns="http://docbook.org/ns/docbook"><title>Syntax</title>${body}</article>`
    const theirs = execFileSync('xsltproc', ['--nonet', STYLESHEET, '-'], {
      input: xml,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 2 ** 28,
    })
    const ours = piecesOf(createRenderer()((await convertString(xml)).markdown))
    expect(ours).toHaveLength(pieces.length)
    expect(ours).toEqual(piecesOf(theirs))
  },
)
