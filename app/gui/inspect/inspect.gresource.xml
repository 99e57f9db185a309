<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith/inspect">
    <file>export-view.ui</file>
  </gresource>
</gresources>
