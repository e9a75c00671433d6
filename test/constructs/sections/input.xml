<chapter xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink">
<title>Pump</title>
<section xml:id="care"><title>Care of <command>pump</command></title><subtitle>Twice a year</subtitle>
  <para>Rinse it.</para>
  <section><title>Frost</title><para>Its slug is taken by an id below.</para></section>
  <section xml:id="frost"><title>Winter <anchor xml:id="cold"/>and <link xlink:href="https://example.org/ice">ice</link></title>
    <para>Drain it.</para>
    <bridgehead>Sets {a, b}</bridgehead>
    <para>Store it.</para>
  </section>
</section>
</chapter>
