<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1">the tide <anchor xml:id="a"/>goes out</l>
<l n="2">and leaves<anchor xml:id="b"/> sand</l>
</body><back>
<listApp><app from="#a" to="#b"><rdg wit="#B">runs out and shows</rdg><note>Late.</note></app></listApp>
</back></text>
</TEI>
