<!-- Makes a stylesheet of the Schematron rules in a RELAX NG schema, which is the input, and runs it
     over document-0.xml, document-1.xml and so on. It prints a line for each rule that one of them breaks. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:out="urn:stylesheet"
    xmlns:sch="http://purl.oclc.org/dsdl/schematron" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xsl:namespace-alias stylesheet-prefix="out" result-prefix="xsl"/>
  <xsl:output method="text"/>
  <xsl:param name="folder" as="xs:string"/>
  <xsl:param name="count" as="xs:integer"/>

  <xsl:template match="/">
    <xsl:variable name="rules">
      <out:stylesheet version="3.0">
        <xsl:for-each-group select="//sch:ns" group-by="@prefix">
          <xsl:namespace name="{@prefix}" select="@uri"/>
        </xsl:for-each-group>
        <out:mode on-no-match="deep-skip"/>
        <out:template name="main">
          <out:for-each select="0 to {$count - 1}">
            <out:variable name="broken" as="xs:string*">
              <out:apply-templates select="doc('{$folder}/document-' || . || '.xml')//*/(., @*)"/>
            </out:variable>
            <out:variable name="number" select="."/>
            <out:value-of select="distinct-values($broken) ! ($number || ' ' || . || '&#10;')" separator=""/>
          </out:for-each>
        </out:template>
        <xsl:apply-templates select="//sch:rule"/>
      </out:stylesheet>
    </xsl:variable>
    <xsl:value-of select="transform(map {'stylesheet-node': $rules, 'initial-template': QName('', 'main')})?output"/>
  </xsl:template>

  <!-- A node meets every pattern, but only the first of its rules that matches. -->
  <xsl:template match="sch:rule">
    <out:template match="{@context}" priority="{-position()}">
      <out:param name="met" select="()"/>
      <out:if test="not($met = '{generate-id(..)}')">
        <xsl:apply-templates select="../sch:let, sch:let, (sch:assert | sch:report)[not(starts-with((../@role, @role)[last()], 'warn'))]"/>
      </out:if>
      <out:next-match>
        <out:with-param name="met" select="$met, '{generate-id(..)}'"/>
      </out:next-match>
    </out:template>
  </xsl:template>

  <xsl:template match="sch:let">
    <out:variable name="{@name}" select="{@value}"/>
  </xsl:template>

  <!-- A message has no values from the document, so that it names its rule. -->
  <xsl:template match="sch:assert | sch:report">
    <out:try>
      <out:if test="{if (self::sch:assert) then 'not' else 'boolean'}({@test})">
        <out:text><xsl:value-of select="normalize-space(../@context || ': ' || .)"/></out:text>
      </out:if>
      <out:catch>
        <out:text><xsl:value-of select="normalize-space(../@context || ': cannot be tested: ' || .)"/></out:text>
      </out:catch>
    </out:try>
  </xsl:template>
</xsl:stylesheet>
