<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith">
    <file>style.css</file>
  </gresource>
  <gresource prefix="/org/lutsmith/Lutsmith/icons/scalable/apps">
    <file>org.lutsmith.Lutsmith.svg</file>
  </gresource>
</gresources>
