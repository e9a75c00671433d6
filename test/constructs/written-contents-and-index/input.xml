<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<toc><tocchap><tocentry linkend="care">Care</tocentry><toclevel1><tocentry>Rinsing</tocentry></toclevel1></tocchap></toc>
<section xml:id="care"><title>Care</title><para>Rinse it.</para></section>
<index><indexentry><primaryie linkends="care">rinsing</primaryie><seealsoie>washing</seealsoie></indexentry></index>
</chapter>
