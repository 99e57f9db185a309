/* A scene is the preview of one update, together with the picture before it and the picture that it shows. */
#pragma once

#include "core/waveform/ink/preview.h"

typedef struct {
    LsmPreview preview;
    guint width, height;
    guint8 *old, *new; /* Each has one shade for every pixel. */
} LsmScene;

/* Returns a scene that the caller owns, or NULL with `error` set. `old` and `picture` are each the name of a
 * test pattern or a file, as lsm_picture_open() takes it, or NULL for the usual pattern of this kind of
 * update. */
LsmScene *lsm_scene_new(const LsmWaveform *wf, const LsmPanel *panel, const char *old, const char *picture,
                        GError **error);
void lsm_scene_free(LsmScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LsmScene, lsm_scene_free)

/* Returns a picture of the panel after `frame` frames of the update. The caller owns it. */
LsmImage *lsm_scene_frame(const LsmScene *scene, guint64 frame);
