<?xml version="1.0" encoding="UTF-8"?>
<!-- An inscription with location references: one exact, one inexact, one that matches nothing. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <text>
    <body>
      <div type="edition" xml:lang="la">
        <ab>
          <lb n="1"/><expan><abbr>D</abbr><ex>is</ex></expan> <supplied reason="lost">Mani</supplied>bus
          <lb n="2"/>ardea <unclear>ca</unclear>na <gap reason="lost" quantity="3" unit="character"/> vi
          <lb n="3" break="no"/>xit <del>annos</del> <add>menses</add> <choice><sic>tris</sic><corr>tres</corr></choice>
        </ab>
      </div>
      <div type="translation" xml:lang="he"><p>(1) <app><lem>אנפה</lem><rdg wit="#A #B">חסידה</rdg></app> אפורה עומדת על שפת הנהר</p></div>
      <div type="apparatus">
        <listApp>
          <app loc="2"><lem>ardea</lem><rdg source="bib:first" resp="#second">area</rdg></app>
          <app loc="2"><lem>CANA</lem><rdg source="bib:first">cara</rdg></app>
          <app loc="3"><lem>dies</lem><rdg source="bib:first">horas</rdg></app>
        </listApp>
      </div>
    </body>
  </text>
</TEI>
