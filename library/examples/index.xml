<?xml version="1.0" encoding="UTF-8"?>
<examples>
  <start file="start-n.rbd" title="N: one path" />
  <start file="start-n1.rbd" title="N+1: spare units" />
  <start file="start-2n.rbd" title="2N: two paths" />
  <start file="start-48v.rbd" title="−48 V DC" />
  <example file="telecom-structures.rbd" title="Four telecom supply structures" />
  <example file="data-hall.rbd" title="Data hall, 800 kW" />
  <example file="buffered-12v-supply.rbd" title="12 V buffered supply" />
  <example file="telecom-site.rbd" title="−48 V telecom site" />
  <example file="security-supplies.rbd" title="12 V, 24 V and switch-mode supplies" />
  <example file="supply-types.rbd" title="EN 50131-6 supply types A, B and C" />
  <example file="mains-with-generator.rbd" title="Mains with a standby generator" />
  <example file="alarm-system.rbd" title="Intruder alarm system" />
  <example file="interference.rbd" title="Electronics under interference" />
  <example file="emergency-lighting.rbd" title="Emergency lighting: one luminaire" />
  <example file="lighting-sites.rbd" title="Emergency lighting: whole sites" />
  <example file="escape-route.rbd" title="Emergency lighting: an escape route" />
  <example file="gold-book.rbd" title="IEEE Gold Book network" />
</examples>
