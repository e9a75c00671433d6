<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<table xml:id="rates"><title>Rates</title><tgroup cols="3">
  <colspec colname="a"/><colspec colname="b" align="center"/><colspec colname="c"/>
  <thead><row><entry>Bed</entry><entry>Rule</entry><entry>Note</entry></row></thead>
  <tbody><row xml:id="beans"><entry><para>Beans and
    peas</para></entry><entry><literal>a|b</literal></entry><entry>x | y</entry></row>
    <row><entry>Mint</entry><entry colname="c">skips one</entry></row></tbody>
</tgroup></table>
</chapter>
