<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<literallayout>
  First line
    <emphasis>indented</emphasis> with <literal>code</literal>

  Second stanza
</literallayout>
<literallayout class="monospaced">a  b</literallayout>
<address><street>1 Hose Lane</street>
         <city>Springfield</city></address>
</chapter>
