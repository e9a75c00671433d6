<chapter><title>Pump</title>
<para>Fill it with <phrase revisionflag="deleted">oil</phrase> <phrase revisionflag="added">water</phrase>.</para>
<para revisionflag="deleted">Prime it by hand.</para>
<itemizedlist>
  <listitem revisionflag="deleted"><para>A funnel</para></listitem>
  <listitem><para>A hose</para></listitem>
</itemizedlist>
<screen revisionflag="deleted">prime --hand</screen>
<screen>limit = 10<superscript>3</superscript></screen>
</chapter>
