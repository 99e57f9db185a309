formats_sources += files('project-file.c', 'waveform-xml.c', 'xml.c')
