<?xml version="1.0" encoding="UTF-8"?>
<section xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="checking">
  <title>Checking a Vault</title>
  <indexterm><primary>vault</primary><secondary>checking</secondary></indexterm>

  <para>Disks decay quietly. About once a month, restore a snapshot with
  <xref linkend="opt-dry-run"/>, which reads every stone and writes nothing.
  A damaged stone is reported in one of two ways:
  <itemizedlist>
    <listitem><para><quote>missing</quote>, if its file is gone;</para></listitem>
    <listitem><para><quote>altered</quote>, if its checksum no longer matches.</para></listitem>
  </itemizedlist>
  In both cases, the next snapshot stores it again if the original still exists.</para>

  <tip>
    <title>Keep a second vault</title>
    <para>A stone has the same name in every vault, so a damaged one can be
    replaced with a plain copy. See <xref linkend="vault-layout"/>.</para>
  </tip>
</section>
