<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lutsmith-project">
    <comment>Lutsmith project</comment>
    <sub-class-of type="application/xml"/>
    <generic-icon name="org.lutsmith.Lutsmith"/>
    <glob pattern="*.lutsmith"/>
    <magic priority="60">
      <match type="string" offset="0" value="&lt;?xml">
        <match type="string" offset="20:256" value="&lt;lutsmith"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
