// DocBook's elements by their traits. The loss check keeps a table of its own, on purpose.
import { words } from '../common/collections.js'

/** Divisions that get a page wherever they stand. */
export const COMPONENTS = words(`set book part reference preface chapter appendix article refentry
  topic colophon dedication acknowledgements setindex`)

/** What a toolchain publishes by itself, with a title page or a header of its own. */
export const PUBLISHABLE = words('set book article reference refentry')

/** Divisions that are components in a book, and sections in a chapter. */
export const BACK_MATTER = words('glossary bibliography index')

/** What a book does not number as chapters. */
export const FRONT_OF_BOOK = words('dedication acknowledgements preface')
export const BACK_OF_BOOK = words(
  'appendix glossary bibliography index setindex colophon acknowledgements',
)

export const SECTIONS = words('section sect1 sect2 sect3 sect4 sect5 simplesect')

export const REFERENCE_SECTIONS = words('refsection refsect1 refsect2 refsect3 refsynopsisdiv')

export const LISTINGS = words('programlisting screen synopsis')

/** Blocks whose line breaks count. */
export const VERBATIM = new Set([...LISTINGS, 'literallayout', 'address'])

export const EQUATIONS = words('equation informalequation inlineequation')

export const ADMONITIONS = words('note tip important warning caution danger')

/** The commonest inline code: the names and the words of programs. */
export const COMMON_CODE =
  words(`classname code command computeroutput constant envar filename function
  interfacename literal methodname option parameter property structfield structname symbol systemitem type
  userinput varname`)

/** All inline elements that are shown as code. */
export const CODE = new Set([
  ...COMMON_CODE,
  ...words(`buildtarget database enumidentifier enumname enumvalue
  errorcode errorname exceptionname initializer keycode keysym macroname markup modifier package prompt
  returnvalue tag templatename token typedefname unionname uri`),
])

/** Data for catalogues and man page headers, which is not part of the text. */
export const CATALOGUE_DATA = words(`keywordset subjectset refmiscinfo titleabbrev meta
  modespec screeninfo alt`)

/** The credits that make up a man page's list of authors. */
export const PEOPLE = words('author authorgroup editor othercredit corpauthor collab corpcredit')

/** What a reference page's `info` shows. The rest of it is the man page's header. */
export const SHOWN_IN_REFERENCE_INFO = new Set([
  ...PEOPLE,
  ...words('title subtitle abstract legalnotice copyright revhistory indexterm'),
])

const INFO_WRAPPERS = words(`appendixinfo articleinfo artheader bibliographyinfo blockinfo bookinfo
  chapterinfo docinfo glossaryinfo indexinfo objectinfo partinfo prefaceinfo refentryinfo
  referenceinfo refsect1info refsect2info refsect3info refsectioninfo refsynopsisdivinfo sect1info
  sect2info sect3info sect4info sect5info sectioninfo setindexinfo setinfo sidebarinfo`)

/** DocBook 4 elements that handlers see under their DocBook 5 names. */
export const RENAMED: ReadonlyMap<string, string> = new Map([
  ...[...INFO_WRAPPERS].map((name): [string, string] => [name, 'info']),
  ['ackno', 'acknowledgements'],
  ['authorblurb', 'personblurb'],
  ['bookbiblio', 'biblioset'],
  ['comment', 'remark'],
  ['graphic', 'mediaobject'],
  ['graphicco', 'imageobjectco'],
  ['inlinegraphic', 'inlinemediaobject'],
  ['interfacedefinition', 'interfacename'],
  ['mediaobjectco', 'mediaobject'],
  ['seriesinfo', 'biblioset'],
  ['sgmltag', 'tag'],
  ['ulink', 'link'],
])
