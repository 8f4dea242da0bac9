<TEI xmlns="http://www.tei-c.org/ns/1.0">
<!-- All that a fragment may ask of a preamble: stanzas, parts, a table, signs, languages, both directions and a series. -->
<teiHeader><fileDesc><titleStmt><title>Two Songs</title></titleStmt><publicationStmt><p>Invented.</p></publicationStmt>
<sourceDesc><p>None.</p></sourceDesc></fileDesc></teiHeader>
<text><front><p xml:lang="en">A preface.<note>Short.</note></p>
<table><row><cell>owl<note>In a cell.</note></cell><cell>awl</cell></row></table></front><body>
<div n="7" xml:lang="la"><lg n="1"><l n="1"><seg n="9">Pastor</seg> <supplied>ab</supplied> <surplus>tum</surplus> <gap/></l>
<l n="2" rend="indent"><app><lem>cantat</lem><rdg wit="#A #B">clamat</rdg></app><note type="source">Maro 4</note></l></lg></div>
<div n="8"><head>The Second</head><lg n="1"><l n="1">אנפה <app><lem>לבנה</lem><rdg wit="#Vat"/><note>Torn.</note></app></l>
<l n="2">the mill<app><lem>er</lem><rdg wit="#B">et</rdg></app></l></lg></div>
</body></text>
</TEI>
