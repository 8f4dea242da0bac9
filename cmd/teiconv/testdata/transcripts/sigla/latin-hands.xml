<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="T"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>the <app><lem wit="#A #Bpc">grey</lem><rdg wit="#Bac">old</rdg><rdg wit="#Bmg">white</rdg><rdg wit="Tr">pale</rdg></app> <app><lem>mare</lem><rdg wit="#B">horse</rdg></app></l>
</body></text>
</TEI>
