<?xml version="1.0" encoding="UTF-8"?>
<glossary xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="glossary">
  <glossentry xml:id="gloss-stone">
    <glossterm>stone</glossterm>
    <glossdef>
      <para>A piece of a file, about a megabyte long, named after its checksum.</para>
      <glossseealso otherterm="gloss-vault"/>
    </glossdef>
  </glossentry>
  <glossentry xml:id="gloss-vault">
    <glossterm>vault</glossterm>
    <glossdef><para>The folder that holds all stones and snapshots.</para></glossdef>
  </glossentry>
</glossary>
