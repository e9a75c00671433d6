<?xml version="1.0" encoding="UTF-8"?>
<refentry xmlns="http://docbook.org/ns/docbook" version="5.0"
          xmlns:xi="http://www.w3.org/2001/XInclude" xml:id="cairn-restore">
  <refmeta><refentrytitle>cairn-restore</refentrytitle><manvolnum>1</manvolnum></refmeta>
  <refnamediv>
    <refname>cairn-restore</refname>
    <refpurpose>bring files back from a snapshot</refpurpose>
  </refnamediv>

  <refsynopsisdiv>
    <cmdsynopsis>
      <command>cairn-restore</command>
      <arg>--dry-run</arg>
      <group choice="req">
        <arg choice="plain">latest</arg>
        <arg choice="plain"><replaceable>snapshot</replaceable></arg>
      </group>
      <arg rep="repeat"><replaceable>path</replaceable></arg>
    </cmdsynopsis>
  </refsynopsisdiv>

  <refsection>
    <title>Description</title>
    <indexterm><primary>snapshot</primary><secondary>restoring</secondary></indexterm>
    <para>Restores each <replaceable>path</replaceable>, or the whole snapshot if none
    is given. A file that is in the way is renamed to
    <filename><replaceable>path</replaceable>.before</filename>.</para>
  </refsection>

  <refsection>
    <title>Options</title>
    <variablelist>
      <varlistentry xml:id="opt-dry-run">
        <term><option>--dry-run</option></term>
        <listitem><para>Reads and checks everything, but writes nothing.</para></listitem>
      </varlistentry>
      <xi:include href="../shared/options.xml"
                  xpointer="xmlns(d=http://docbook.org/ns/docbook)xpointer(/d:variablelist/*)"/>
    </variablelist>
  </refsection>

  <refsection xml:id="restore-status">
    <title>Exit status</title>
    <informaltable>
      <tgroup cols="2">
        <thead><row><entry>Status</entry><entry>Meaning</entry></row></thead>
        <tbody>
          <row><entry>0</entry><entry>Every file was restored.</entry></row>
          <row>
            <entry>1</entry>
            <entry>
              <para>Some stones are damaged. All other files were restored.</para>
              <para>Read <xref linkend="checking"/> before the next snapshot.</para>
            </entry>
          </row>
        </tbody>
      </tgroup>
    </informaltable>
  </refsection>
</refentry>
