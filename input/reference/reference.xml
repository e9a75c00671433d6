<?xml version="1.0" encoding="UTF-8"?>
<reference xmlns="http://docbook.org/ns/docbook" version="5.0"
           xmlns:xi="http://www.w3.org/2001/XInclude" xml:id="reference">
  <title>Command Reference</title>
  <xi:include href="cairn-snap.xml"/>
  <xi:include href="cairn-restore.xml"/>
  <xi:include href="cairn.conf.xml"/>
</reference>
