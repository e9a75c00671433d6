<refentry xmlns="http://docbook.org/ns/docbook" xml:id="drip">
<info><productname>Garden</productname><author><orgname>The garden team</orgname></author></info>
<refmeta><refentrytitle>drip</refentrytitle><manvolnum>1</manvolnum><refmiscinfo class="version">2</refmiscinfo></refmeta>
<refnamediv><refname>drip</refname><refname>dripd</refname><refpurpose>water the beds</refpurpose></refnamediv>
<refsynopsisdiv><cmdsynopsis><command>drip</command><arg>-q</arg></cmdsynopsis></refsynopsisdiv>
<refsection><title>Options</title>
  <variablelist><varlistentry><term><option>-q</option></term><listitem><para>Quiet.</para></listitem></varlistentry></variablelist>
  <refsection><title>See also</title><para><citerefentry><refentrytitle>dripd</refentrytitle><manvolnum>1</manvolnum></citerefentry>,
  <citerefentry><refentrytitle>cron</refentrytitle><manvolnum>8</manvolnum></citerefentry></para></refsection>
</refsection>
</refentry>
