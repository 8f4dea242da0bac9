<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1">the boat lay on the Mud,<note place="foot"><label>a</label> <app><lem>mud</lem><rdg wit="#B">reeds</rdg></app></note> all winter</l>
</body></text>
</TEI>
