<book>
  <title>Garden</title>
  <chapter id="pump">
    <title>Pump</title>
    <para>Open the red valve by hand, then wait a minute.</para>
    <para>Close it again.</para>
  </chapter>
</book>
