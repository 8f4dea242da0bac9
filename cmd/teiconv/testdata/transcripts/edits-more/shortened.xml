<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1"><anchor xml:id="a"/>until the first light<anchor xml:id="b"/> <hi><anchor xml:id="c"/>came<anchor xml:id="d"/></hi></l>
</body><back>
<listApp><app from="#a" to="#b"><lem>until ... light</lem><rdg wit="#B">till dawn</rdg></app>
<app from="#c" to="#d"><rdg wit="#B">broke</rdg></app></listApp>
</back></text>
</TEI>
