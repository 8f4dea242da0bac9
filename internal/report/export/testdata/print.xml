<TEI xmlns="http://www.tei-c.org/ns/1.0">
<!-- For the printed page: odd line numbers, repeated words, lemmata that cross, other scripts, and signs that TeX would obey. -->
<teiHeader><fileDesc><titleStmt><title>Costs &amp; \input{gains}</title></titleStmt><publicationStmt><p>Invented.</p></publicationStmt>
<sourceDesc><listWit><witness xml:id="m1"><abbr type="siglum">Ω<hi rend="sup">a</hi></abbr> The 100% copy.</witness><witness xml:id="B_2"/><witness xml:id="C"/></listWit></sourceDesc></fileDesc></teiHeader>
<text><body>
<head>The <app><lem>Ferry</lem><rdg wit="#C">Ford</rdg></app></head>
<sp><speaker>Pilot</speaker>
<l n="101">et vela <app><lem>et</lem><rdg wit="#m1">aut</rdg></app> remos, a verse so long that it must be turned over, because no page of any edition is wide enough for it</l>
<l n="102">ἐπὶ <app><lem>οἴνοπα</lem><rdg wit="#B_2">ἠεροειδέα</rdg></app> <anchor xml:id="a"/>πόντον <hi rend="italic">the <anchor xml:id="b"/>far</hi></l>
<l n="102a">bank<anchor xml:id="c"/> waits<anchor xml:id="d"/><note>Added in the margin.</note></l>
<l n="103"><unclear>dim</unclear> <supplied reason="lost">[lamps</supplied> <app><lem>burn</lem><rdg wit="#C"><del>shine</del> <add>~^^41 "--"</add></rdg></app></l>
<l n="104">אנפה <app><lem>לבנה</lem><rdg wit="#C">אפורה</rdg></app> עפה</l>
</sp>
<p>The toll is one coin and the <app><lem>coin</lem><rdg wit="#C">fee</rdg></app> is old. A further sentence stands between, and is so long that the line must end somewhere inside it, well before the next <app><lem>toll</lem><rdg wit="#C" resp="#x%7By">tax</rdg></app>.</p>
</body><back><listApp>
<app from="#a" to="#c"><rdg wit="#m1">shore</rdg></app>
<app from="#b" to="#d"><rdg wit="#C"/></app>
<app from="#nowhere" to="#d"><lem>oar</lem><rdg wit="#C">pole</rdg></app>
</listApp></back></text>
</TEI>
