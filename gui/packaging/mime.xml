<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-powerrbd">
    <comment>PowerRBD project</comment>
    <comment xml:lang="pl">Projekt PowerRBD</comment>
    <comment xml:lang="ru">Проект PowerRBD</comment>
    <sub-class-of type="application/xml" />
    <glob pattern="*.rbd" />
  </mime-type>
</mime-info>
