<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith/gamma">
    <file>page.ui</file>
    <file>preview.ui</file>
    <file>style.css</file>
  </gresource>
</gresources>
