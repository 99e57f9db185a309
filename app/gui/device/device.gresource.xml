<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith/device">
    <file>burn.ui</file>
    <file>page.ui</file>
  </gresource>
</gresources>
