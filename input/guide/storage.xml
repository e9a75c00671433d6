<?xml version="1.0" encoding="UTF-8"?>
<chapter xmlns="http://docbook.org/ns/docbook" version="5.0"
         xmlns:xi="http://www.w3.org/2001/XInclude"
         xmlns:xlink="http://www.w3.org/1999/xlink" xml:id="storage">
  <title>How Data Is Stored</title>

  <para><indexterm><primary>stone</primary></indexterm>Cairn cuts every file into pieces called
  <firstterm linkend="gloss-stone">stones</firstterm>, and names each after its
  <link xlink:href="https://en.wikipedia.org/wiki/SHA-2">SHA-256</link>
  checksum.<footnote><para>The cuts follow the content, so a line added at the
  top of a file does not move the cuts below it.</para></footnote> A snapshot
  is only a list of such names, as <xref linkend="fig-sharing"/> shows.</para>

  <figure xml:id="fig-sharing">
    <title>Two snapshots that share a stone</title>
    <mediaobject>
      <imageobject><imagedata fileref="../figures/sharing.svg"/></imageobject>
      <textobject><phrase>Monday uses stones A and B; Tuesday uses B and C</phrase></textobject>
    </mediaobject>
  </figure>

  <section xml:id="vault-layout">
    <title>Inside the vault</title>
    <indexterm><primary>vault</primary><secondary>layout</secondary></indexterm>
    <para>Stones are kept in <filename><replaceable>vault</replaceable>/stones</filename>,
    and each snapshot is a text file in
    <filename><replaceable>vault</replaceable>/snapshots</filename>. Nothing is
    ever changed in place, so you can copy a vault with
    <citerefentry><refentrytitle>rsync</refentrytitle><manvolnum>1</manvolnum></citerefentry>
    while it is in use.</para>
  </section>

  <xi:include href="checking.xml"/>
</chapter>
