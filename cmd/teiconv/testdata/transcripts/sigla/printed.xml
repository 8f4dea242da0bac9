<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Test</title></titleStmt><publicationStmt><p>Invented text.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="w1"><abbr type="siglum">A</abbr></witness><witness xml:id="w2" n="Hg"/><witness xml:id="w3"><label>C</label></witness></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l>Snow on the <app><lem>cold</lem><wit>[A]</wit><rdg>far</rdg><wit>Hg, C</wit></app> <app><lem>shore</lem><rdg>sea<wit>AC</wit></rdg><rdg>hill<wit>codd. plerique</wit></rdg></app></l>
</body></text>
</TEI>
