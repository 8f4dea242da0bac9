<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1">the <supplied reason="lost">mil</supplied>ler came</l>
</body><back>
<listApp><app loc="1"><lem>mi<unclear>l</unclear>ler</lem><rdg wit="#B">tiller</rdg></app></listApp>
</back></text>
</TEI>
