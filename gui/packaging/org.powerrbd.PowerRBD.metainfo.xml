<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.powerrbd.PowerRBD</id>
  <name>PowerRBD</name>
  <summary>Reliability block diagrams of power supplies</summary>
  <summary xml:lang="pl">Schematy blokowe niezawodności układów zasilania</summary>
  <summary xml:lang="ru">Структурные схемы надёжности систем электропитания</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <description>
    <p>
      Drag sources, converters, batteries and switches into a structure, and read its availability, downtime and
      reliability after every edit. Compare structures side by side, find their weak spots, and print a report.
    </p>
    <p>
      It models standby, battery autonomy, hidden failures, common causes, wear-out and repair crews: exactly where that
      is practical, and otherwise by simulation with a confidence interval.
    </p>
  </description>
  <launchable type="desktop-id">org.powerrbd.PowerRBD.desktop</launchable>
  <provides>
    <binary>powerrbd</binary>
    <mediatype>application/x-powerrbd</mediatype>
  </provides>
  <content_rating type="oars-1.1" />
</component>
