<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc><encodingDesc><variantEncoding method="location-referenced" location="internal"/></encodingDesc></teiHeader>
<text><body>
<l>The <app loc="7"><rdg wit="#A">plum</rdg></app> trees <app><rdg wit="#A">stand</rdg><rdg wit="#B">lean</rdg></app></l>
<l>by the <app loc="7"><rdg wit="#B">plum</rdg></app> shed</l>
</body></text>
</TEI>
