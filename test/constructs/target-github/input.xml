<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<note><title>Hum</title><para>It costs $5 or $6.</para></note>
<section xml:id="options"><title>Options</title><variablelist>
  <varlistentry xml:id="add"><term><option>--add</option></term><listitem><para>Adds a line.</para><tip><para>Nested.</para></tip></listitem></varlistentry>
  <varlistentry><term>empty</term><listitem/></varlistentry>
</variablelist></section>
</chapter>
