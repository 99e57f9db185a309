/* Loads and dithers the two pictures of a preview. */
#include "formats/tune/scene.h"

#include "formats/device/picture.h"

static guint8 *shades_of(const LsmScene *scene, const char *source, GError **error)
{
    LsmPalette palette = scene->preview.palette;
    g_autoptr(LsmImage) image = lsm_picture_open(source, scene->width, scene->height, palette, error);
    return image ? lsm_image_dither(image, palette) : NULL;
}

LsmScene *lsm_scene_new(const LsmWaveform *wf, const LsmPanel *panel, const char *old, const char *picture,
                        GError **error)
{
    g_autoptr(LsmScene) scene = g_new0(LsmScene, 1);
    scene->width = panel->width;
    scene->height = panel->height;
    if (!lsm_preview_init(&scene->preview, wf, panel, error))
        return NULL;
    const char *usual = scene->preview.partial ? "stripes" : "card";
    scene->old = shades_of(scene, old ? old : "checker", error);
    scene->new = scene->old ? shades_of(scene, picture ? picture : usual, error) : NULL;
    return scene->new ? g_steal_pointer(&scene) : NULL;
}

void lsm_scene_free(LsmScene *scene)
{
    g_free(scene->old);
    g_free(scene->new);
    g_free(scene);
}

LsmImage *lsm_scene_frame(const LsmScene *scene, guint64 frame)
{
    return lsm_preview_frame(&scene->preview, scene->old, scene->new, scene->width, scene->height, frame);
}
