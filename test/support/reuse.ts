// A manual that shares content and a version between its pages.
import { book, chapter } from './index.js'

export const REUSING = { includes: 'keep', variables: ['version'] }
export const LONG = 'Drain the pump before the first cold night,\nand store it in a dry place.'

const part = (id) => `<xi:include href="shared.xml" xpointer="${id}"/>`
const entry = (id, text) =>
  `<varlistentry id="${id}"><term><option>--${id}</option></term><listitem><para>${text}</para></listitem></varlistentry>`
const options = `<variablelist>${part('help')}${part('quiet')}</variablelist>`
const script = '<programlisting><xi:include href="drip.py" parse="text"/></programlisting>'
const item = (content) => `<itemizedlist><listitem>${content}</listitem></itemizedlist>`

export const SHARING = {
  'm.xml': `<!DOCTYPE book [<!ENTITY version "2.4">]>${book('<xi:include href="a.xml"/><xi:include href="b.xml"/>')}`,
  'a.xml': chapter(
    `<para>Get <filename>pump-&version;</filename> from <ulink url="https://example.org/&version;/">us</ulink>.</para>
    ${item(part('frost'))}${part('since')}<para>Options:</para>${options}${script}
    <screen>C:\\&version;\n{{#include literal}}</screen>`,
    'Release &version;',
  ),
  'b.xml': chapter(
    `${part('frost')}${part('since')}${options}<para>Then:</para>${item(script)}`,
    'B',
  ),
  'shared.xml': `<section><title>Shared</title><para id="frost">${LONG}</para><para id="since">Since 2.</para>
    <variablelist>${entry('help', 'Prints a reminder for &version;.')}${entry('quiet', 'Prints nothing at all.')}</variablelist></section>`,
  'drip.py': 'for bed in beds:\n    water(bed, litres=2, when="dawn")\n',
}
