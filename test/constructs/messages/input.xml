<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<msgset><msgentry><msg><msgmain><msgtext><para><errortext>Pump dry</errortext></para></msgtext></msgmain></msg>
  <msginfo><msglevel>fatal</msglevel></msginfo><msgexplan><para>Fill the barrel.</para></msgexplan></msgentry></msgset>
</chapter>
