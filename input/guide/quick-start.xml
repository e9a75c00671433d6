<?xml version="1.0" encoding="UTF-8"?>
<chapter xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="quick-start">
  <title>Quick Start</title>

  <para>This chapter takes you from an empty disk to a restored file. You need
  a folder worth keeping, and a second disk with about as much free space.</para>

  <procedure>
    <step xml:id="step-vault">
      <para>Choose a home for the <glossterm linkend="gloss-vault">vault</glossterm>,
      and name it in <filename>~/.config/cairn.conf</filename>:</para>
      <programlisting language="ini">vault = /mnt/spare/vault</programlisting>
    </step>
    <step>
      <indexterm><primary>snapshot</primary><secondary>taking</secondary></indexterm>
      <para>Take the first snapshot with <xref linkend="cairn-snap"/>:</para>
<screen><prompt>$ </prompt><userinput>cairn-snap ~/notes</userinput>
stored 412 files (38 MB) as 2026-03-01.1</screen>
      <para>Later snapshots are much faster, since they store only what changed.</para>
    </step>
    <step>
      <para>Delete a file that you can spare, then bring it back:</para>
<screen><prompt>$ </prompt><userinput>cairn-restore latest ~/notes/shopping.txt</userinput></screen>
    </step>
  </procedure>

  <warning>
    <para>A vault on the same disk as your files protects you from mistakes,
    but not from a failing disk. If in doubt, go back to <xref linkend="step-vault"/>.</para>
  </warning>

  <para>You can stop either command with
  <keycombo><keycap>Ctrl</keycap><keycap>C</keycap></keycombo> at any time. A
  snapshot that was cut short is <emphasis>never</emphasis> listed.</para>
</chapter>
