<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><p>Invented text.</p></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>the <app><lem>grey</lem><rdg wit="greek/mss.xml#A">old</rdg><rdg wit="latin/mss.xml#A">white</rdg></app> mare</l>
</body></text>
</TEI>
