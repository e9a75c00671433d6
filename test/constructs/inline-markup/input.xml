<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para><emphasis>Soft</emphasis>, <emphasis role="bold">loud</emphasis>, <emphasis role="strikethrough">gone</emphasis>,
  <emphasis> padded </emphasis>text, <emphasis>twice <emphasis>over</emphasis></emphasis>, un<emphasis>(real)</emphasis>ly.</para>
<para>H<subscript>2</subscript>O, 3 m<superscript>2</superscript>, <quote>outer <quote>inner</quote></quote>,
  <trademark class="registered">Drip</trademark>, <email>team@example.org</email>, <optional>now</optional>.</para>
</chapter>
