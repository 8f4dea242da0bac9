<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1">Rain falls <app loc="1"><rdg wit="#B">here</rdg></app></l>
</body></text>
</TEI>
