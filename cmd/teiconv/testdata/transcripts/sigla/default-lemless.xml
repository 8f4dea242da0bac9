<!DOCTYPE TEI [<!ATTLIST rdg wit CDATA "#A">]>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>the <app><rdg>grey</rdg><rdg wit="#B">old</rdg></app> mare</l>
</body></text>
</TEI>
