<?xml version="1.0" encoding="UTF-8"?>
<examples>
  <example file="telecom-structures.rbd" title="Four telecom supply structures" />
  <example file="mains-with-generator.rbd" title="Mains with a standby generator" />
  <example file="buffered-12v-supply.rbd" title="12 V buffered supply" />
  <example file="security-supplies.rbd" title="12 V, 24 V and switch-mode supplies" />
  <example file="supply-types.rbd" title="EN 50131-6 supply types A, B and C" />
  <example file="alarm-system.rbd" title="Intruder alarm system" />
  <example file="interference.rbd" title="Electronics under interference" />
  <example file="emergency-lighting.rbd" title="Emergency lighting: one luminaire" />
  <example file="lighting-sites.rbd" title="Emergency lighting: whole sites" />
</examples>
