<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<variablelist>
  <varlistentry xml:id="add"><term><option>--add</option></term><term xml:id="a"><option>-a</option> <replaceable>bed</replaceable></term>
    <listitem><para>Adds a line.</para><para>Once only.</para></listitem></varlistentry>
  <varlistentry><term><option>--list</option></term><listitem><screen>$ drip --list</screen></listitem></varlistentry>
</variablelist>
</chapter>
