<?xml version="1.0" encoding="UTF-8"?>
<refentry xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="cairn-conf">
  <refmeta><refentrytitle>cairn.conf</refentrytitle><manvolnum>5</manvolnum></refmeta>
  <refnamediv>
    <refname>cairn.conf</refname>
    <refpurpose>settings for Cairn</refpurpose>
  </refnamediv>

  <refsection>
    <title>Description</title>
    <para>Cairn reads <filename>~/.config/cairn.conf</filename>, or the file that
    <envar>CAIRN_CONF</envar> names. Each line has the form
    <literal><replaceable>name</replaceable> = <replaceable>value</replaceable></literal>.</para>

    <variablelist>
      <varlistentry xml:id="conf-vault">
        <term><varname>vault</varname></term>
        <listitem>
          <para>The folder that holds the snapshots. It is created on first use.</para>
        </listitem>
      </varlistentry>
      <varlistentry xml:id="conf-keep">
        <term><varname>keep</varname></term>
        <listitem>
          <para>A period and a count, such as <literal>weekly:8</literal>. Give it once
          for each period, as in <xref linkend="ex-laptop"/>.</para>
        </listitem>
      </varlistentry>
    </variablelist>
  </refsection>
</refentry>
