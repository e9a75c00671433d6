<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>Once<footnote xml:id="why"><para>First.</para><para>Second.</para></footnote> and again<footnoteref linkend="why"/>: done.</para>
<para>Both<footnoteref linkend="why"/><footnote><para>Third.</para></footnote></para>
</chapter>
