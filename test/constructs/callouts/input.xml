<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<programlistingco>
  <areaspec><area xml:id="one" coords="1"/><areaset xml:id="both"><area xml:id="b1" coords="2 5"/><area xml:id="b2" coords="3"/></areaset></areaspec>
  <programlisting>open
wait
shut</programlisting>
  <calloutlist><callout arearefs="one"><para>Starts.</para></callout><callout arearefs="both"><para>Ends.</para></callout></calloutlist>
</programlistingco>
<screen>a <co xml:id="a"/>
b <co xml:id="b"/>
c <coref linkend="a"/></screen>
<calloutlist><callout arearefs="b a"><para>Out of order; see <xref linkend="both"/>.</para></callout></calloutlist>
</chapter>
