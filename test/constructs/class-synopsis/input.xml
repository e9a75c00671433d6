<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<classsynopsis language="java">
  <ooclass><modifier>public</modifier><classname>Pump</classname></ooclass><ooclass><classname>Device</classname></ooclass>
  <oointerface><interfacename>Closeable</interfacename></oointerface>
  <fieldsynopsis><type>int</type><varname>rate</varname><initializer>3</initializer></fieldsynopsis>
  <constructorsynopsis><methodname>Pump</methodname><void/></constructorsynopsis>
  <methodsynopsis><void/><methodname>run</methodname><methodparam><type>Bed</type><parameter>bed</parameter></methodparam>
    <methodparam choice="opt"><parameter>litres</parameter><initializer>1</initializer></methodparam><exceptionname>Dry</exceptionname></methodsynopsis>
</classsynopsis>
<enumsynopsis><enumname>Mode</enumname><enumitem><enumidentifier>OFF</enumidentifier><enumvalue>0</enumvalue><enumitemdescription>No flow</enumitemdescription></enumitem></enumsynopsis>
<unionsynopsis><unionname>Amount</unionname><union><type>int</type><type>float</type></union></unionsynopsis>
<packagesynopsis><package>garden</package><typedefsynopsis><typedefname>Litres</typedefname></typedefsynopsis></packagesynopsis>
</chapter>
