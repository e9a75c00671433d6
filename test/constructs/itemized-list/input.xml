<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<itemizedlist xml:id="tools"><title>Tools</title><para>Bring these.</para>
  <listitem><para>A can</para></listitem>
  <listitem xml:id="hose"><para>A hose</para><itemizedlist><listitem><para>long</para></listitem></itemizedlist></listitem>
</itemizedlist>
<itemizedlist><listitem><para>Another list</para></listitem></itemizedlist>
</chapter>
