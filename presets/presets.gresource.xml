<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/presets">
    <file>presets.ini</file>
  </gresource>
</gresources>
