<parts format="2">
  <part category="Mine" keywords="feed">
    <block id="a" name="Feed" diagram="d" count="2" />
    <diagram id="d">
      <block id="b"><life rate="1 FIT" /><repair mean="2 h" /></block>
      <link from="in" to="b" /><link from="b" to="out" />
    </diagram>
  </part>
  <part><standby id="s"><branch><block id="a" /></branch></standby></part>
  <part>
    <part id="ups" rating="100 kW"><life rate="1 /y" error-factor="3" /></part>
    <block id="a" part="ups" count="4" />
  </part>
  <part><load id="l" demand="5 kW" ride-through="20 ms" /></part>
</parts>
