<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<funcsynopsis><funcsynopsisinfo>#include &lt;drip.h&gt;</funcsynopsisinfo>
  <funcprototype><funcdef>int <function>drip_stop</function></funcdef><void/></funcprototype>
  <funcprototype xml:id="each"><funcdef>int <function>drip_for_each_line</function></funcdef>
    <paramdef><type>size_t</type><parameter>count</parameter></paramdef>
    <paramdef>int <parameter>(*visit)</parameter><funcparams>struct line *, void *</funcparams></paramdef><varargs/></funcprototype>
</funcsynopsis>
</chapter>
