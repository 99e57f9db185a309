/* A preview with its two pictures. */
#pragma once

#include "core/waveform/ink/preview.h"

typedef struct {
    LsmPreview preview;
    guint width, height;
    guint8 *old, *new; /* a shade for each pixel */
} LsmScene;

/* Each picture is a test pattern's name or a file, as lsm_picture_open() takes it, or NULL for the usual
 * pattern of this kind of update. */
LsmScene *lsm_scene_new(const LsmWaveform *wf, const LsmPanel *panel, const char *old, const char *picture,
                        GError **error);
void lsm_scene_free(LsmScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmScene, lsm_scene_free)

LsmImage *lsm_scene_frame(const LsmScene *scene, guint64 frame);
