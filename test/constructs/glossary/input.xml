<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>Use <glossterm linkend="pe">PE</glossterm> <glossterm>hose</glossterm>.</para>
<glossary><glossdiv><title>P</title>
  <glossentry xml:id="pe"><glossterm>polyethylene</glossterm><acronym>PE</acronym><glossdef><para>A plastic.</para><glossseealso>pipe</glossseealso></glossdef></glossentry>
  <glossentry><glossterm>polythene</glossterm><glosssee otherterm="pe"/></glossentry>
</glossdiv></glossary>
</chapter>
