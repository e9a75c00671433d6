<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>No escape: snake_case, 2 * 3, [note], a &lt; b, R&amp;D, C:\dir, 50% #1.</para>
<para>Escapes: *star*, _under_, `tick`, &lt;tag&gt;, &amp;amp;, [text](url), ~wave~.</para>
<para>1. Not a list
  - nor this
  # nor a heading
  : nor a definition</para>
<para>[label]: not-a-link</para>
</chapter>
