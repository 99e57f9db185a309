core_sources += files(
  'ftdi-find.c',
  'ftdi-pins.c',
  'ftdi.c',
  'gpio.c',
  'mpsse.c',
  'node.c',
  'spi.c',
  'spidev.c',
  'vcd.c',
)
