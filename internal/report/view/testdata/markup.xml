<?xml version="1.0" encoding="UTF-8"?>
<!-- Markup written as text, wherever an edition can hold text. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0" xml:lang="en&quot; onclick=&quot;ran=1">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>&lt;/title>&lt;script>ran=1&lt;/script></title><author>&lt;img onerror="ran=1"></author></titleStmt>
      <sourceDesc>
        <listWit>
          <witness n="&lt;img/onerror=ran=1>">&lt;iframe>&lt;/iframe></witness>
          <witness xml:id="data"><abbr>"&gt;&lt;u>B&lt;/u></abbr></witness>
        </listWit>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div n="&lt;u>1">
        <l n="&quot;>&lt;u>" xml:id="witness" xml:lang="x&quot;>&lt;u>">One <app xml:id="javascript:ran=1"><lem>&lt;u>grey&lt;/u></lem><rdg
          wit="&lt;img/onerror=ran=1>" type="&quot;>&lt;u>" hand="&lt;u>">&lt;/script>&lt;img onerror="ran=1">&lt;!--</rdg><rdg
          wit="#data" source="&lt;u> javascript:ran=1"><hi rend="&quot; style=&quot;color:red"><![CDATA[<style>*{color:red}</style>]]></hi></rdg><witDetail
          wit="&lt;u>" type="&lt;u>"/><note>&lt;u>{{.Title}}</note></app> heron<pb n="&quot;>&lt;u>"/><ptr target="javascript:'&lt;u>'"/>
          <ref target="javascript:ran=1">waits</ref><graphic url="picture.png"/><note target="#witness">&lt;u></note></l>
        <p><lb n="&lt;u>"/>still<app from="#&lt;u>" to="#&lt;u>" loc="&lt;u>"><lem>&lt;u></lem><rdg wit="#data">&lt;u></rdg></app></p>
      </div>
    </body>
  </text>
</TEI>
