<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<equation xmlns:m="http://www.w3.org/1998/Math/MathML"><title>Flow</title>
  <m:math display="block" xml:id="flow"><m:mi>a</m:mi><m:mo>*</m:mo><m:mfrac><m:mi>v</m:mi><m:mi>t</m:mi></m:mfrac></m:math>
</equation>
<para>So <inlineequation><mathphrase>q = v / t</mathphrase></inlineequation>.</para>
</chapter>
