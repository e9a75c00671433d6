<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<note xml:id="hum"><para>It hums.</para></note>
<warning><title>Dry runs</title><para>Never.</para><screen>pump off</screen></warning>
<danger><title>Danger</title><para>Mains voltage.</para></danger>
</chapter>
