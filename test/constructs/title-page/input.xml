<article xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:flow="urn:example:workflow">
<info><title>Pump</title><subtitle>Care and repair</subtitle>
  <edition>2</edition><productname class="registered">Dripline</productname><productnumber>4.1</productnumber>
  <author><orgname>The Garden Team</orgname></author>
  <releaseinfo xlink:href="https://example.org/changes">Spring release</releaseinfo>
  <flow:status>in review</flow:status>
</info>
<para>Press <keycap function="control"/>, with
  <simplelist type="inline"><?dbchoice choice="or"?><member>one</member><member>two</member><member>three</member></simplelist> fingers.</para>
<bridgehead renderas="sect3">Spares</bridgehead>
<programlisting role="python">print(1)</programlisting>
<programlisting role="wide">print(1)</programlisting>
<screen><prompt>pump%</prompt> prime</screen>
</article>
