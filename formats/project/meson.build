formats_sources += files('origin-xml.c', 'project-file.c', 'waveform-xml.c', 'xml.c')
