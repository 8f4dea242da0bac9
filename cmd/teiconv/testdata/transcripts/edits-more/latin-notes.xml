<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>T</title></titleStmt><publicationStmt><p>P</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="A"/><witness xml:id="B"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<l n="1" xml:lang="grc">τὸν λόγον</l>
</body><back>
<div type="apparatus" xml:lang="la" xml:base="app/"><listApp><app loc="1"><lem>λόγον</lem><rdg wit="#B"/><note>erasum</note></app></listApp></div>
</back></text>
</TEI>
