<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1" xml:lang="grc">τὸν <app><lem>λόγον</lem><rdg wit="#B">μῦθον</rdg></app> <app><lem>ἔφη</lem><rdg wit="#B">εἶπε</rdg></app></l>
<l n="2" xml:base="b/c/">the <app><lem>word</lem><rdg wit="#B" facs="1.jpg">tale</rdg></app></l>
</body></text>
</TEI>
