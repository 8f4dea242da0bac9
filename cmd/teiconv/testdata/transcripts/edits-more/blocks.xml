<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<lg><l><anchor xml:id="a"/>one two<anchor xml:id="b"/></l><l>three<anchor xml:id="c"/> four</l></lg>
<p>five<anchor xml:id="d"/></p>
</body><back>
<listApp><app from="#a" to="#b"><rdg wit="#B"><l>one</l><l>two</l></rdg></app>
<app from="#c" to="#c"><rdg wit="#C"><l>within</l></rdg></app>
<app from="#d" to="#d"><rdg wit="#B"><p>six</p></rdg></app></listApp>
</back></text>
</TEI>
