<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<programlisting language="Rust">

    # not hidden
      let <replaceable>bed</replaceable> = "```";

</programlisting>
<screen><prompt># </prompt><userinput>drip</userinput></screen>
<programlisting><![CDATA[# a comment, not a prompt: <a> & b]]></programlisting>
<synopsis xml:id="usage">
  drip <optional><link linkend="usage">&lt;options&gt;</link></optional>

    <replaceable>bed</replaceable>
</synopsis>
<programlisting>rate = 3<footnote><para>Litres.</para></footnote></programlisting>
</chapter>
