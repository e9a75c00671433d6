<reference><title>Tools</title>
<refentry id="drip"><refmeta><refentrytitle>drip</refentrytitle><manvolnum>1</manvolnum></refmeta>
<refnamediv><refname>drip</refname><refpurpose>waters</refpurpose></refnamediv>
<refsect1><title>Calling <function>prime</function></title>
<para><command>drip</command> calls <function>prime()</function>, and neither <command>prime</command> nor <function>other</function>.</para>
<screen><function>prime</function></screen></refsect1></refentry>
<refentry id="prime"><refmeta><refentrytitle>prime</refentrytitle><manvolnum>3</manvolnum></refmeta>
<refnamediv><refname>prime</refname><refpurpose>fills</refpurpose></refnamediv>
<refsect1><title>Use</title><para>By <command>drip</command>.</para></refsect1></refentry>
</reference>
