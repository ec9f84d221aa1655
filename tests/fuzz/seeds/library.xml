<parts format="1">
  <part category="Mine" keywords="feed">
    <block id="a" name="Feed" diagram="d" count="2" />
    <diagram id="d">
      <block id="b"><life rate="1 FIT" /><repair mean="2 h" /></block>
      <link from="in" to="b" /><link from="b" to="out" />
    </diagram>
  </part>
  <part><standby id="s"><branch><block id="a" /></branch></standby></part>
</parts>
