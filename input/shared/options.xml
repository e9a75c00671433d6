<?xml version="1.0" encoding="UTF-8"?>
<variablelist xmlns="http://docbook.org/ns/docbook" version="5.0">
  <varlistentry xml:id="opt-vault">
    <term><option>--vault</option> <replaceable>folder</replaceable></term>
    <listitem>
      <para>Uses this vault, and not the one that <xref linkend="conf-vault"/> names.</para>
    </listitem>
  </varlistentry>
  <varlistentry xml:id="opt-quiet">
    <term><option>--quiet</option></term>
    <term><option>-q</option></term>
    <listitem><para>Prints errors only.</para></listitem>
  </varlistentry>
</variablelist>
