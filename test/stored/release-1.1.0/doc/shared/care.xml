<para>Grease the seal each spring.</para>
