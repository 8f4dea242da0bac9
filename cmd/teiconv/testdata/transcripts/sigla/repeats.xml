<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1">ha <app><lem>ha</lem><rdg wit="#B">oh</rdg></app></l>
<l n="2">ho <app><lem>ho</lem><rdg wit="#B">oh</rdg></app></l>
<l n="3">hey <app><lem>hey</lem><rdg wit="#B">oh</rdg></app></l>
</body></text>
</TEI>
