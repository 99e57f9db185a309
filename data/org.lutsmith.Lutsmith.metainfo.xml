<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.lutsmith.Lutsmith</id>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <name>Lutsmith</name>
  <summary>Tune e-paper waveforms and TFT gamma</summary>
  <developer_name>The Lutsmith contributors</developer_name>
  <description>
    <p>
      Lutsmith is a workbench for display-panel engineers. It shows the hex tables of Solomon Systech
      e-paper and TFT controllers as volts and milliseconds, and checks them before they reach a panel.
    </p>
    <ul>
      <li>Import waveforms and gamma registers from driver source code</li>
      <li>Edit, balance and compare waveforms, and build OTP images by temperature</li>
      <li>Fit gamma registers to measured luminance</li>
      <li>Export C, Python, Rust, device tree, Intel HEX and binary</li>
      <li>Send to a panel through an FTDI bridge or Linux spidev, and rehearse an OTP burn on a virtual chip</li>
    </ul>
    <p>The bridges are tested against simulated devices. No hardware has been tried yet.</p>
  </description>
  <launchable type="desktop-id">org.lutsmith.Lutsmith.desktop</launchable>
  <provides>
    <binary>lutsmith</binary>
    <binary>lutsmith-gui</binary>
    <mediatype>application/x-lutsmith-project</mediatype>
    <modalias>usb:v0403p6010d*</modalias>
    <modalias>usb:v0403p6011d*</modalias>
    <modalias>usb:v0403p6014d*</modalias>
  </provides>
  <supports>
    <control>keyboard</control>
    <control>pointing</control>
  </supports>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-20"/>
  </releases>
</component>
