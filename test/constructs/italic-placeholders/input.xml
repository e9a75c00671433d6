<chapter><title>Pump</title>
<synopsis>WATER <replaceable>zone</replaceable> [ FOR <replaceable>minutes</replaceable> ]</synopsis>
<programlisting>WATER north</programlisting>
</chapter>
