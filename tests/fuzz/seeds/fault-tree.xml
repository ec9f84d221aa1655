<opsa-mef>
  <define-fault-tree name="t">
    <define-gate name="top"><label>Top</label><or><gate name="g" /><gate name="v" /><basic-event name="a" /></or></define-gate>
    <define-gate name="g"><and><event name="a" /><house-event name="h" /><gate name="v" /></and></define-gate>
    <define-gate name="v"><atleast min="2"><basic-event name="a" /><basic-event name="b" /><basic-event name="c" /></atleast></define-gate>
  </define-fault-tree>
  <model-data>
    <define-house-event name="h"><constant value="true" /></define-house-event>
    <define-parameter name="p" unit="hours-1"><mul><float value="1e-5" /><int value="2" /></mul></define-parameter>
    <define-basic-event name="a"><float value="0.1" /></define-basic-event>
    <define-basic-event name="b"><exponential><parameter name="p" /><system-mission-time /></exponential></define-basic-event>
    <define-basic-event name="c"><div><float value="1" /><float value="4" /></div></define-basic-event>
  </model-data>
</opsa-mef>
