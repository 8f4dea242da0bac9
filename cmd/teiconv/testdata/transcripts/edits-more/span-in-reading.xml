<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<p n="1">one <app><lem>two</lem><rdg wit="#B"><delSpan spanTo="#e"/>deux</rdg></app> three<anchor xml:id="e"/> <app><lem><seg xml:id="s" next="#t">four</seg></lem><rdg wit="#B">quatre</rdg></app> <seg xml:id="t" prev="#s">five</seg></p>
</body></text>
</TEI>
