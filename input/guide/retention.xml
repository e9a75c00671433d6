<?xml version="1.0" encoding="UTF-8"?>
<chapter xmlns="http://docbook.org/ns/docbook" version="5.0" xml:id="retention">
  <title>Thinning Old Snapshots</title>
  <indexterm><primary>snapshot</primary><secondary>thinning</secondary></indexterm>

  <para>You will want every snapshot of last week, but few from last year. The
  <xref linkend="conf-keep"/> setting says how many survive at each age.
  <xref linkend="tab-periods"/> lists the periods that it knows.</para>

  <table xml:id="tab-periods">
    <title>Retention periods</title>
    <tgroup cols="3">
      <colspec/><colspec/><colspec align="right"/>
      <thead><row><entry>Period</entry><entry>Snapshot that is kept</entry><entry>Default</entry></row></thead>
      <tbody>
        <row><entry><literal>daily</literal></entry><entry>The last of each day</entry><entry>14</entry></row>
        <row><entry><literal>weekly</literal></entry><entry>The last before Monday</entry><entry>8</entry></row>
        <row><entry><literal>yearly</literal></entry><entry>The last of December</entry><entry>3</entry></row>
      </tbody>
    </tgroup>
  </table>

  <example xml:id="ex-laptop">
    <title>A policy for a laptop</title>
<programlisting language="ini">keep = daily:7 <co xml:id="co-daily"/>
keep = yearly:all <co xml:id="co-yearly"/></programlisting>
    <calloutlist>
      <callout arearefs="co-daily">
        <para>Days without a snapshot do not count, so a holiday costs you nothing.</para>
      </callout>
      <callout arearefs="co-yearly">
        <para>The word <literal>all</literal> lifts the limit.</para>
      </callout>
    </calloutlist>
  </example>
</chapter>
