<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<para>Choose <menuchoice><shortcut><keycombo><keycap function="control"/><keycap>W</keycap></keycombo></shortcut>
  <guimenu>Beds</guimenu><guimenuitem><accel>W</accel>ater</guimenuitem></menuchoice>, or type
  <keycombo action="seq"><keycap>Esc</keycap><keycap>w</keycap></keycombo>.</para>
</chapter>
