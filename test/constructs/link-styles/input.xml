<chapter><title>Pump</title>
<para><xref linkend="care" xrefstyle="template:the part on %t"/>, <xref linkend="care" xrefstyle="select: quotedtitle"/>,
  <xref linkend="drain" xrefstyle="select: labelnumber"/>, <xref linkend="call"/>, <xref linkend="guide"/>,
  <citation>Hose90</citation>, (<ulink url="https://example.org/"> the site </ulink>).</para>
<section id="care"><title>Care</title>
<procedure><step><para>Stop it.</para></step><step id="drain"><para>Drain it.</para></step></procedure>
<funcsynopsis id="call"><funcprototype><funcdef>int <function>prime</function></funcdef>
  <paramdef>int * <parameter>litres</parameter></paramdef></funcprototype></funcsynopsis>
</section>
<bibliography><biblioentry id="guide"><abbrev>Hose90</abbrev><title>Hoses</title></biblioentry></bibliography>
</chapter>
