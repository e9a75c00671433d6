<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<cmdsynopsis><command>drip</command>
  <group choice="req"><arg choice="plain"><option>--add</option> <replaceable>bed</replaceable> <arg><replaceable>name</replaceable></arg></arg><arg>--list</arg></group>
  <sbr/><arg rep="repeat"><replaceable>options</replaceable></arg>
  <arg choice="plain"><synopfragmentref linkend="when">when</synopfragmentref></arg>
  <synopfragment xml:id="when"><group rep="repeat"><arg>dawn</arg><arg>dusk</arg></group></synopfragment>
</cmdsynopsis>
</chapter>
