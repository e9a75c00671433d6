<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<procedure><title>Priming</title>
  <step><title>Fill</title><para>Use the funnel.</para>
    <substeps><step><para>Unscrew.</para></step><step xml:id="pour"><para>Pour.</para></step></substeps></step>
  <step performance="optional"><para>Test it:</para>
    <stepalternatives><step><para>by ear</para></step><step><para>by eye</para></step></stepalternatives></step>
</procedure>
<para>Repeat <xref linkend="pour"/>.</para>
</chapter>
