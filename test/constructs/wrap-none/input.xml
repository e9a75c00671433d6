<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>One line,
  however <emphasis>the source
  breaks</emphasis> it.</para>
</chapter>
