<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>Grow <simplelist type="inline"><member>beans</member><member>peas</member></simplelist>.</para>
<simplelist><member>mint</member><member>sage</member></simplelist>
<simplelist columns="2"><member>a</member><member>b</member><member>c</member></simplelist>
<segmentedlist><segtitle>Bed</segtitle><segtitle>Litres</segtitle>
  <seglistitem xml:id="herbs"><seg>Herbs</seg><seg>4</seg></seglistitem></segmentedlist>
</chapter>
