<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc><encodingDesc><listPrefixDef><prefixDef ident="ms" matchPattern="([A-Z])" replacementPattern="#$1"/></listPrefixDef></encodingDesc></teiHeader>
<text><body>
<l>a <app><rdg wit="ms:A">red</rdg><rdg wit="ms:B">blue</rdg></app> kite</l>
</body></text>
</TEI>
