<chapter><title>Flow</title>
<para>With <inlineequation><alt role="tex">a_1 * b_2 &lt; c</alt></inlineequation> the pump runs, and
  <inlineequation><mathphrase>x<superscript>2</superscript></mathphrase></inlineequation> stays in its sentence.</para>
<equation><title>Head</title><alt role="tex">\[ h = \frac{p}{\rho g} \\ q_1 \]</alt></equation>
<informalequation><alt><![CDATA[E = m c^2]]></alt><mathphrase><![CDATA[E = m c^2]]></mathphrase></informalequation>
</chapter>
