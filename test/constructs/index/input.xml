<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<section xml:id="care"><title>Care</title>
  <para>Rinse<indexterm xml:id="rinse"><primary>Écluse</primary><secondary>rinsing</secondary></indexterm> it.
  <indexterm><primary sortas="pump"><command>$pump</command></primary><seealso>engine</seealso></indexterm>
  <indexterm><primary>engine</primary><see>pump</see></indexterm><indexterm zone="care"><primary>3-way tap</primary></indexterm></para>
</section>
<index/>
</chapter>
