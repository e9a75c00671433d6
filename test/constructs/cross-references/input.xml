<chapter xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink">
<title>Pump</title>
<para><xref linkend="care"/>, <link linkend="care"/>, <xref linkend="care" endterm="short"/>, <xref linkend="named"/>,
  <xref linkend="plain"/>, <link xlink:href="#care">own <emphasis>text</emphasis></link>, <literal linkend="care">code</literal>,
  <olink targetdoc="input" targetptr="care"/>, <xref linkend="odd.md"/>.</para>
<section xml:id="care"><title>Care of <command>pump</command><footnote><para>Any model.</para></footnote></title>
  <para xml:id="plain">Known as <phrase xml:id="short">upkeep</phrase>.</para>
  <para xml:id="named" xreflabel="the last word">Dry it.<anchor xml:id="odd.md"/></para>
</section>
</chapter>
