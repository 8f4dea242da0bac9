<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><p>Invented text.</p></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>the <app><lem wit="33 109C">grey</lem><rdg wit="109*">old</rdg></app> <app><lem wit="33">mare</lem><rdg wit="109* 109C">horse</rdg></app></l>
</body></text>
</TEI>
