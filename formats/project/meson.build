formats_sources += files('gamma-xml.c', 'origin-xml.c', 'project-file.c', 'waveform-xml.c', 'xml.c')
