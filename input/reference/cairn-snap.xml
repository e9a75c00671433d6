<?xml version="1.0" encoding="UTF-8"?>
<refentry xmlns="http://docbook.org/ns/docbook" version="5.0"
          xmlns:xi="http://www.w3.org/2001/XInclude" xml:id="cairn-snap">
  <refmeta><refentrytitle>cairn-snap</refentrytitle><manvolnum>1</manvolnum></refmeta>
  <refnamediv>
    <refname>cairn-snap</refname>
    <refpurpose>take a snapshot of some folders</refpurpose>
  </refnamediv>

  <refsynopsisdiv>
    <cmdsynopsis>
      <command>cairn-snap</command>
      <arg rep="repeat"><option>--skip</option> <replaceable>pattern</replaceable></arg>
      <group><arg choice="plain">--thin</arg><arg choice="plain">--no-thin</arg></group>
      <arg choice="plain" rep="repeat"><replaceable>folder</replaceable></arg>
    </cmdsynopsis>
  </refsynopsisdiv>

  <refsection>
    <title>Description</title>
    <para><command>cairn-snap</command> stores what has changed in each
    <replaceable>folder</replaceable>, then records a snapshot named after the date.
    <phrase condition="manual">For the details, see <xref linkend="storage"/>.</phrase>
    <phrase condition="manpage">The Cairn Manual has the details.</phrase></para>
  </refsection>

  <refsection>
    <title>Options</title>
    <variablelist>
      <varlistentry xml:id="opt-skip">
        <term><option>--skip</option> <replaceable>pattern</replaceable></term>
        <listitem>
          <para>Leaves out the files that match. Quote the pattern, so that the
          shell does not expand it:</para>
<screen>$ cairn-snap --skip '*.tmp' ~/notes</screen>
        </listitem>
      </varlistentry>
      <varlistentry xml:id="opt-thin">
        <term><option>--thin</option></term>
        <term><option>--no-thin</option></term>
        <listitem>
          <para>Whether to thin old snapshots afterwards, which is the default.</para>
          <caution><para>A snapshot that was thinned cannot be brought back.</para></caution>
        </listitem>
      </varlistentry>
      <xi:include href="../shared/options.xml" xpointer="opt-vault"/>
      <xi:include href="../shared/options.xml" xpointer="opt-quiet"/>
    </variablelist>
  </refsection>

  <refsection>
    <title>See also</title>
    <para><citerefentry><refentrytitle>cairn-restore</refentrytitle><manvolnum>1</manvolnum></citerefentry>,
    <citerefentry><refentrytitle>cairn.conf</refentrytitle><manvolnum>5</manvolnum></citerefentry></para>
  </refsection>
</refentry>
