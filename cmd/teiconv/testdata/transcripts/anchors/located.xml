<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Invented</title></titleStmt><publicationStmt><p>A test.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body><div type="apparatus"><listApp>
<app loc="1"><lem>grey</lem><rdg wit="#B">old</rdg></app>
<app loc="2"><lem>cold stream</lem><rdg wit="#B">weir</rdg></app>
</listApp></div></body></text>
</TEI>
