<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>See <citation>WW</citation> and <biblioref linkend="soil" units="page" begin="3" end="5"/>.</para>
<bibliography>
  <biblioentry xml:id="ww"><abbrev>WW</abbrev><author><orgname>The garden team</orgname></author><title>Why Water?</title>
    <publisher><publishername>Shed Press</publishername></publisher><biblioid class="isbn">0-00-000000-0</biblioid></biblioentry>
  <bibliomixed xml:id="soil"><title>Soil</title>, 2nd edition.</bibliomixed>
</bibliography>
</chapter>
