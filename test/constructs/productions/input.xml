<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<productionset><title>Plans</title>
  <production xml:id="plan"><lhs>Plan</lhs><rhs><nonterminal def="#time">Time</nonterminal>+</rhs><constraint linkend="order"/></production>
  <production xml:id="time"><lhs>Time</lhs><rhs>'dawn'</rhs><rhs>'dusk'</rhs></production>
</productionset>
<constraintdef xml:id="order"><title>In order</title><para>Dawn comes first.</para></constraintdef>
</chapter>
