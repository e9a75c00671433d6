<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<info><authorgroup><author><orgname>The garden team</orgname><email>team@example.org</email></author>
    <editor><orgname>The shed team</orgname></editor></authorgroup>
  <productname>Drip</productname><productnumber>2</productnumber>
  <copyright><year>2025</year><year>2026</year><holder>The garden team</holder></copyright>
  <keywordset><keyword>water</keyword><keyword>beds</keyword></keywordset>
  <revhistory><revision><revnumber>2</revnumber><date>May</date><revremark>New pump</revremark></revision></revhistory>
  <legalnotice xml:id="legal"><para>No warranty.</para></legalnotice>
</info>
<para>Hello.<remark>Too short?</remark><!-- left out --></para>
</chapter>
