<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<!-- between blocks -->
<para><!-- leading -->Text <!-- inside
  - a comment --> and
  <!-- at a line start -->more.<remark>Check --> this</remark></para>
<itemizedlist><!-- first --><listitem><para>One</para></listitem></itemizedlist>
</chapter>
