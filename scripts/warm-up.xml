<?xml version="1.0"?>
<!-- The build converts this beside the sample, to compile what most manuals need and the sample does not. -->
<!DOCTYPE article [<!ENTITY name "<literal>warm</literal>">]>
<article xmlns:xi="http://www.w3.org/2001/XInclude">
  <title>Warm-up</title>
  <!-- A comment -->
  <para id="first" role="lead">&name; &#x2014; &amp; <literal>`</literal> <xref linkend="none"/></para>
  <xi:include xpointer="xpointer(//para[@id='first']/*)"/>
</article>
