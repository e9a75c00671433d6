<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para xml:id="mixed">Run <screen>$ drip</screen> and check <itemizedlist><listitem><para>the tap</para></listitem></itemizedlist> afterwards.</para>
<formalpara><title>Noise</title><para>A hum is normal.</para></formalpara>
</chapter>
