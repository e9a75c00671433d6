<?xml version="1.0" encoding="UTF-8"?>
<book xmlns="http://docbook.org/ns/docbook" version="5.0"
      xmlns:xi="http://www.w3.org/2001/XInclude" xml:lang="en">
  <info>
    <title>Cairn Manual</title>
    <subtitle>Version <xi:include href="version.txt" parse="text"/></subtitle>
    <author><orgname>The Cairn documentation team</orgname></author>
    <copyright><year>2026</year><holder>The Cairn documentation team</holder></copyright>
    <abstract>
      <para>Cairn keeps dated snapshots of a folder and stores each piece of
      data only once. It is a made-up tool: this manual exists to be migrated.</para>
    </abstract>
  </info>

  <part xml:id="guide">
    <title>User Guide</title>
    <xi:include href="guide/quick-start.xml"/>
    <xi:include href="guide/storage.xml"/>
    <xi:include href="guide/retention.xml"/>
  </part>
  <xi:include href="reference/reference.xml"/>
  <xi:include href="glossary.xml"/>
  <index xml:id="book-index"/>
</book>
