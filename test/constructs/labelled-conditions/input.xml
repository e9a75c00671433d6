<chapter><title>Pump</title>
<para>Press <keycap os="mac">Cmd</keycap><keycap os="win;linux">Ctrl</keycap>, <phrase arch="arm">slowly</phrase>.</para>
<para condition="petrol">Fill the tank.</para>
<itemizedlist><listitem condition="battery"><para>A charger</para></listitem><listitem><para>A hose</para></listitem></itemizedlist>
<warning os="win"><para>Mind the drive letter.</para></warning>
<informaltable><tgroup cols="2"><thead><row><entry>Part</entry><entry>Count</entry></row></thead>
<tbody><row condition="petrol"><entry>Plug</entry><entry>1</entry></row></tbody></tgroup></informaltable>
<section userlevel="expert"><title>Tuning</title><para>Turn the screw.</para></section>
</chapter>
