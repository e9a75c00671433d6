<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para><literal>a`b</literal>, <option>--rate</option><literal>=3</literal>, <literal>one
  line</literal>, <filename>/var/<replaceable>bed</replaceable>/flow_*.log</filename>,
  <literal><replaceable>alone</replaceable></literal>, <tag class="starttag">bed</tag>, <tag class="genentity">amp</tag>,
  <type class="union"><type>int</type><type>null</type></type>.</para>
<para><literal>flow(2)</literal> <returnvalue>4</returnvalue></para>
<para>It returns <returnvalue>0</returnvalue></para>
</chapter>
