<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith/waveform">
    <file>page.ui</file>
  </gresource>
  <gresource prefix="/org/lutsmith/Lutsmith/icons/scalable/actions">
    <file>lsm-waveform-symbolic.svg</file>
  </gresource>
</gresources>
