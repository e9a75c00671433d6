// A manual in which each "manN" is only for the man page, and each "siteN" only for the site.
import { book, chapter, para, refentry, table } from './index.js'

export const TWO_PROFILES = {
  profile: { condition: 'site' },
  manProfile: { condition: 'man' },
  conditions: 'label',
  includes: 'keep',
}

const [MAN, SITE] = ['condition="man"', 'condition="site"']
const entry = (term, text, attributes = '') =>
  `<varlistentry ${attributes}><term><option>${term}</option></term><listitem>${para(text)}</listitem></varlistentry>`
const step = (text, attributes = '') => `<listitem ${attributes}>${para(text)}</listitem>`

const CONTENT = `
  <para>See <link linkend="help">the option</link>.<phrase ${SITE}> Or <emphasis>site1</emphasis>.</phrase></para>
  <variablelist>${entry('--deep', 'Digs.')}<xi:include ${MAN} href="help.xml"/>${entry('-m', 'man1', MAN)}</variablelist>
  <para>Read <phrase ${MAN}>man2</phrase><phrase ${SITE}>site2</phrase> first.</para>
  <note>${para('Careful.')}<screen ${MAN}>man3 a --&gt; b --\\&gt; c</screen></note>
  <itemizedlist><listitem>${para('Both.')}<para ${MAN}>man4</para><para ${SITE}>site3</para></listitem></itemizedlist>
  <orderedlist>${step('first')}${step('man5', MAN)}${step('last')}</orderedlist>
  ${table('<entry>a</entry><entry>b</entry>', '<entry>man6</entry><entry>d</entry>').replace(/<row>(?=<entry>man)/, `<row ${MAN}>`)}`

const SECTIONS = `
  <refsect1 ${SITE}><title>Online</title>${para('site4')}</refsect1>
  <refsect1 ${MAN}><title>Offline man7</title>${para('man8<footnote><para>man9</para></footnote>')}</refsect1>`

export const TWO_OUTPUTS = {
  'book.xml': book(
    refentry('dig', 1, CONTENT).replace('</refentry>', `${SECTIONS}$&`) +
      chapter(
        '<variablelist><xi:include href="help.xml"/></variablelist>',
        'Common',
        'id="common"',
      ),
  ),
  'help.xml': entry(
    '--help',
    'Helps. It lists every option, and says what each is for.',
    'id="help"',
  ),
}
