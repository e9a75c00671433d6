<?xml version="1.0"?>
<chapter id=pump><title>Pump</><para>Open the valve.</chapter>
