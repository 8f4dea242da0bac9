<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:h="urn:house"><text><body>
<l>the <h:app><h:lem>grey</h:lem><h:rdg wit="B">old</h:rdg></h:app> mare</l>
</body></text></TEI>
