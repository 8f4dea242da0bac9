<!DOCTYPE TEI [<!ATTLIST rdg type (lac|om) "lac">]>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>the <app><lem>grey</lem><rdg wit="#B"/></app> mare</l>
</body></text>
</TEI>
