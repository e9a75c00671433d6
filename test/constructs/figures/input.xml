<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<figure xml:id="plan"><title>The plan</title><mediaobject>
  <imageobject role="fo"><imagedata fileref="plan.pdf"/></imageobject>
  <imageobject><imagedata fileref="plan.svg"/></imageobject>
  <textobject><para>A square bed.</para></textobject><caption><para>Not to scale.</para></caption>
</mediaobject></figure>
<figure><title>On screen</title><screenshot><graphic fileref="plan.svg"/></screenshot></figure>
<para>Press <inlinegraphic fileref="plan"/>, or watch
  <inlinemediaobject><alt>the film</alt><videoobject><videodata fileref="https://example.org/drip.webm"/></videoobject></inlinemediaobject>.</para>
<example><title>Its source</title><programlisting><textobject><textdata fileref="plan.svg"/></textobject></programlisting></example>
<screen><inlinemediaobject><imageobject><imagedata format="linespecific" fileref="plan.svg"/></imageobject></inlinemediaobject></screen>
</chapter>
