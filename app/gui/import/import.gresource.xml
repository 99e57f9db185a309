<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith/import">
    <file>chooser.ui</file>
  </gresource>
</gresources>
