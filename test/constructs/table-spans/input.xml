<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<informaltable><tgroup cols="3">
  <colspec colname="a"/><colspec colname="b"/><colspec colname="c"/><spanspec spanname="bc" namest="b" nameend="c"/>
  <tfoot><row><entry namest="a" nameend="c">Total</entry></row></tfoot>
  <tbody><row><entry morerows="1">Beans</entry><entry spanname="bc"><emphasis>wide</emphasis></entry></row>
    <row><entry colname="c"><literal>&lt;c&gt;</literal></entry></row>
    <row><entrytbl cols="1"><thead><row><entry>In</entry></row></thead><tbody><row><entry>ner</entry></row></tbody></entrytbl><entry/><entry/></row></tbody>
</tgroup></informaltable>
</chapter>
