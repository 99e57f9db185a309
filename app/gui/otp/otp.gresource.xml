<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/lutsmith/Lutsmith/otp">
    <file>page.ui</file>
  </gresource>
</gresources>
