<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Invented</title></titleStmt><publicationStmt><p>A test.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc>
<encodingDesc><variantEncoding method="location-referenced" location="external"/></encodingDesc></teiHeader>
<text><body>
<l n="1" xml:id="l1">The grey heron</l>
<l n="2">stands in the <hi>cold</hi> stream</l>
</body></text>
</TEI>
