presets_dep = formats_dep
