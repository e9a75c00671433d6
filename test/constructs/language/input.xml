<chapter xmlns="http://docbook.org/ns/docbook" xml:lang="de">
<title>Pump</title>
<note><para>Das <quote>Ventil</quote> klemmt.</para></note>
<tip xml:lang="fr"><para>Oui.</para></tip>
<caution><para>Gesetzt.</para></caution>
</chapter>
