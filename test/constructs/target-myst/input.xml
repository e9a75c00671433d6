<chapter id="Pump_Care"><title>Pump <?lb?>care</title>
<para id="intro">Press <keycap>Enter</keycap> for <literal>zone-<replaceable>name</replaceable></literal>,
  H<subscript>2</subscript>O at <inlineequation><alt role="tex">q_1 * t</alt></inlineequation>,
  or ask on <ulink url="irc://example.org/pump">the channel</ulink>.<indexterm><primary>zone</primary><secondary>naming</secondary></indexterm></para>
<para>% is no comment, {{ this }} no variable, and {kbd}<literal>that</literal> no role.</para>
<warning><title>Frost</title><para>See <xref linkend="parts"/>.</para><note><para>---drain does it.</para></note></warning>
<informalequation><alt role="tex">h = p / g</alt></informalequation>
<section id="parts"><title>Parts</title>
<informaltable><tgroup cols="2"><thead><row><entry>Part</entry><entry>Care</entry></row></thead>
<tbody><row><entry>Seal</entry><entry><para>Grease it.</para><screen>grease seal</screen></entry></row></tbody></tgroup></informaltable>
<programlisting>if (dry)
  <link linkend="intro">prime</link>(*zone);</programlisting>
<glosslist><glossentry id="seal"><glossterm>seal</glossterm><glossdef><para>A ring.</para></glossdef></glossentry></glosslist>
</section>
</chapter>
