<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<qandaset><qandadiv><title>Leaks</title>
  <qandaentry xml:id="wet"><question><para>Why is it wet?</para></question><answer><para>A seal.</para></answer></qandaentry>
  <qandaentry><question><label>Bonus</label><para>And then?</para></question><answer><para>See <xref linkend="wet"/></para></answer></qandaentry>
</qandadiv></qandaset>
</chapter>
