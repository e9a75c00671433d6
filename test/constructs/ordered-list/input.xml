<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<orderedlist><listitem><para>Open</para></listitem><listitem><para>Wait</para></listitem></orderedlist>
<para>Later:</para>
<orderedlist continuation="continues"><listitem xml:id="shut"><para>Shut</para></listitem></orderedlist>
<orderedlist numeration="lowerroman"><listitem><para>One</para></listitem><listitem override="4" xml:id="four"><para><emphasis>Four</emphasis></para></listitem></orderedlist>
<para>See <xref linkend="shut"/> and <xref linkend="four"/>.</para>
</chapter>
