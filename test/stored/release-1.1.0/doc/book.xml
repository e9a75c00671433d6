<book xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>Garden @VERSION@</title>
  <chapter id="pump">
    <title>Pump</title>
    <para>Open the blue valve, then wait a minute. This is release @VERSION@.</para>
    <xi:include href="care.xml"/>
    <para>See the <ulink url="../api/pump.html">API</ulink>.</para>
  </chapter>
  <refentry id="drain">
    <refmeta><refentrytitle>drain</refentrytitle><manvolnum>1</manvolnum></refmeta>
    <refnamediv><refname>drain</refname><refpurpose>empty the hoses</refpurpose></refnamediv>
    <refsect1>
      <title>Description</title>
      <para>It takes an hour.</para>
      <para condition="manpage">The manual says more.</para>
      <para condition="site">The chapter before says more.</para>
    </refsect1>
  </refentry>
</book>
