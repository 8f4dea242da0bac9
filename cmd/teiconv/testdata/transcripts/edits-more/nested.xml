<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1"><anchor xml:id="a"/>The Grey heron waits<anchor xml:id="b"/></l>
</body><back>
<listApp><app from="#a" to="#b"><lem>The <app><lem>grey</lem><rdg wit="#C">old</rdg></app> … waits</lem><rdg wit="#B"/></app></listApp>
</back></text>
</TEI>
