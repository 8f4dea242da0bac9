<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="β"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>the <app><lem wit="#A">grey</lem><rdg wit="#%CE%B2">old</rdg></app> <app><lem>mare</lem><rdg wit="#β">horse</rdg></app></l>
</body></text>
</TEI>
