<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<blockquote><attribution>An old saying</attribution><para>Water early.</para></blockquote>
<sidebar><title>Aside</title><para>Mulch helps.</para></sidebar>
</chapter>
