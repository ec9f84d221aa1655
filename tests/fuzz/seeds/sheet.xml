<si><t>Name</t></si><si><r><t>MTBF</t></r><r><t> (h)</t></r></si><si><t>Diagram</t></si><si><t>Id</t></si>
<si><t>Failed</t></si><si><t>Duration</t></si>
<numFmts><numFmt numFmtId="164" formatCode='[Red]0.0 "y"'/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="46"/><xf numFmtId="10"/>
<xf numFmtId="164"><alignment indent="1"/></xf></cellXfs>
<sheetData>
<row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="s"><v>3</v></c>
<c t="s"><v>4</v></c><c t="s"><v>5</v></c></row>
<row r="3"><c r="C3" t="str"><v>h</v></c></row>
<row r="4" hidden="1"><c r="B4" t="inlineStr"><is><t>Fan_x000A_1</t></is></c><c s="4"><f>1+1</f><v>2.5</v></c>
<c t="str"><v>d</v></c><c t="str"><v>a</v></c><c s="1"><v>45658.25</v></c><c s="2"><v>1.5</v></c>
<c t="e"><v>#N/A</v></c><c t="b"><v>1</v></c><c s="3"><v>0.5</v></c></row>
</sheetData>
<mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="G2:H2"/></mergeCells>
