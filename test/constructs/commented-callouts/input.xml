<chapter><title>Pump</title>
<programlisting language="sh">water --zone north \ <co/>
  --litres 2 <co/>
stop # <co/>
drain <co/> --all</programlisting>
<programlisting language="xml">&lt;pump&gt; <co/>
  <co/>
&lt;/pump&gt;</programlisting>
<programlisting language="c">prime(); <co/></programlisting>
<programlisting language="ini">[pump]
rate = 2 <co/></programlisting>
<programlistingco><areaspec><area coords="1"/></areaspec><programlisting language="sql">SELECT 1
FROM beds</programlisting></programlistingco>
</chapter>
