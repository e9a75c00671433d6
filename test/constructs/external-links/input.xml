<chapter xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink">
<title>Pump</title>
<para><ulink url="https://example.org/a"/>, <ulink url="https://example.org/a b_(c)">spaced</ulink>,
  <link xlink:href="https://example.org/outer">around <link xlink:href="https://example.org/inner">another</link></link>.</para>
</chapter>
