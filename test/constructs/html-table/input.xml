<chapter xmlns="http://docbook.org/ns/docbook">
<title>Pump</title>
<table><caption>Plain</caption><tr><th>Bed</th><th>Litres</th></tr><tr><td>Mint</td><td>2</td></tr></table>
<informaltable><tbody><tr><th rowspan="2">Sage</th><td>1</td></tr><tr><td>2</td></tr></tbody></informaltable>
</chapter>
