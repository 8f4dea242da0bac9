<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1"><app xml:id="cry-part1" next="#cry-part2"><lem>alas</lem><rdg wit="#B">oh</rdg></app> <app xml:id="cry-part2" prev="#cry-part1"><lem>alack</lem><rdg wit="#B">woe</rdg></app></l>
</body></text>
</TEI>
