export const sgml = (body, subset = '', version = '4.1') =>
  `<!doctype Article public "-//OASIS//DTD DocBook V${version}//EN" [${subset}]>\n<Article><Title>Pump</Title>${body}</Article>\n`

/** Valid SGML: what it shows, its files, and the Markdown of its body. */
export const SAMPLES = [
  [
    'omitted end tags',
    {
      'a.sgml': sgml(
        '<sect1><title>A<para>one<para>two<itemizedlist><listitem><para>x<listitem><para>y</itemizedlist><sect1><title>B<para>three',
      ),
    },
    '## A\n\none\n\ntwo\n\n- x\n- y\n\n## B\n\nthree',
  ],
  [
    'short tags',
    {
      'a.sgml': sgml(
        '<para><emphasis>a</> <literal/b/ <emphasis<literal>c</literal</emphasis> d/e</para>',
      ),
    },
    '*a* `b` *`c`* d/e',
  ],
  [
    'empty elements and ids in any case',
    { 'a.sgml': sgml('<para><XREF LINKEND=TOP> up<anchor id=Top xreflabel="the top"></para>') },
    '[the top](#Top) up<a id="Top"></a>',
  ],
  [
    'minimised attributes',
    {
      'a.sgml': sgml(
        '<cmdsynopsis><command>a</command><arg REQ repeat>b</arg><arg Choice=Plain>c</arg></cmdsynopsis>',
      ),
    },
    '`a` {`b`…} `c`',
  ],
  [
    'references with no semicolon',
    {
      'a.sgml': sgml(
        '<para>a &lt b &#65 &tool, a < b & c &mdash\nd</para>',
        '<!entity tool "hoe" -- isn\'t > -->',
      ),
    },
    'a < b A hoe, a < b & c —d',
  ],
  [
    'an entity in an RCDATA section',
    {
      'a.sgml': sgml('<para><![ RCDATA [&notice;]]></para>', '<!entity notice SYSTEM "notice">'),
      notice: 'Write <your name> &amp; </para>',
    },
    'Write \\<your name> & \\</para>',
  ],
  [
    'marked sections',
    {
      'a.sgml': sgml(
        '<para>a<![ %no; [b<![ include [c]]>]]><![%yes;[d]]><![ CDATA [<i>&x;]]><![ RCDATA [<&amp;]]></para>',
        '<!entity % no "IGNORE"><!entity % yes "INCLUDE">',
      ),
    },
    'ad\\<i>\\&x;<&',
  ],
  [
    'line breaks next to tags and comments',
    {
      'a.sgml': sgml(
        '<para>(<emphasis>\na\n</emphasis>)</para><screen>\n1\n<!-- x -- -- y -->\n2\n</screen>',
      ),
    },
    '(*a*)\n\n```\n1\n2\n```',
  ],
  [
    'elements that end in another entity',
    {
      'a.sgml': sgml(
        '&one;&two;',
        '<!entity one system "1.sgml"><!entity two "<sect1><title>B<para>two">',
      ),
      '1.sgml': '<sect1><title>A<para>one',
    },
    '## A\n\none\n\n## B\n\ntwo',
  ],
  [
    'data entities',
    {
      'a.sgml': sgml('<para>&c; &s;</para>', '<!entity c CDATA "<b>"><!entity s SDATA "[copy  ]">'),
    },
    '\\<b> ©',
  ],
  [
    'a table',
    {
      'a.sgml': sgml(
        '<informaltable><tgroup cols=2><colspec colname=A><colspec colname=b><tbody><row><entry>1<entry>2<row><entry colname=B>3</informaltable>',
      ),
    },
    '|   |   |\n| - | - |\n| 1 | 2 |\n|   | 3 |',
  ],
  [
    'the end of an index range',
    {
      'a.sgml': sgml(
        '<para>a<indexterm id=i class=startofrange><primary>p</indexterm> b<indexterm startref=i class=endofrange> c</para>',
        '',
        '3.1',
      ),
    },
    'a<a id="i"></a> b c',
  ],
  [
    'the names of DocBook 3.1',
    {
      'a.sgml': sgml(
        '<artheader><title>Pump</title><author><surname>Shed Team</surname></author></artheader><para><interfacedefinition>Valve</interfacedefinition></para>',
        '',
        '3.1',
      ),
    },
    'Shed Team\n\n`Valve`',
  ],
]
