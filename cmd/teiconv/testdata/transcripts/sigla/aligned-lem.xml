<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc><encodingDesc><variantEncoding method="location-referenced" location="internal"/></encodingDesc></teiHeader>
<text><body>
<l n="1">The <app loc="a"><lem wit="#A">plum</lem><rdg wit="#B"/></app> trees</l>
<l n="2">by the <app loc="a"><lem wit="#A"/><rdg wit="#B">plum</rdg></app> shed</l>
</body></text>
</TEI>
