<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE book [
<!ENTITY product "Rill">
<!ENTITY version "2.4">
]>
<book lang="en">
  <title>The &product; Manual</title>
  <chapter id="pump">
    <title>The <command>rill</command> pump</title>
    <para>Version &version; starts with <command>rill start</command>.
      See <xref linkend="care"/> before the <emphasis>first</emphasis> frost.<footnote>
        <para>That is in October, as a rule.</para>
      </footnote></para>
    <note>
      <para>Never run it dry.<indexterm><primary>dry running</primary></indexterm></para>
    </note>
    <variablelist>
      <varlistentry id="opt-rate">
        <term><option>--rate</option> <replaceable>litres</replaceable></term>
        <listitem>
          <para>Sets the flow: <screen>$ rill --rate 5</screen> Five is the default.</para>
        </listitem>
      </varlistentry>
    </variablelist>
    <table>
      <title>Hoses</title>
      <tgroup cols="2">
        <colspec colname="a"/>
        <colspec colname="b"/>
        <tbody>
          <row><entry namest="a" nameend="b">For every season</entry></row>
          <row><entry>Green</entry><entry>Ten metres</entry></row>
        </tbody>
      </tgroup>
    </table>
  </chapter>
  <chapter id="care">
    <title>Care in winter</title>
    <para>Drain the pump, and store it indoors.</para>
    <para>Oil the valve once a year.</para>
    <para>Nobody has translated this yet; see <xref linkend="pump"/>.</para>
    <para>Use a * or a &lt;tag&gt; as you like.</para>
    <programlisting>echo "Good night"</programlisting>
  </chapter>
  <glossary id="terms">
    <glossentry id="gloss-valve">
      <glossterm>valve</glossterm>
      <glossdef><para>See <xref linkend="opt-rate"/>.</para></glossdef>
    </glossentry>
  </glossary>
  <index/>
</book>
