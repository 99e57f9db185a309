/* What the virtual controller keeps between runs, as a key file. */
#include "core/device/virtual/model.h"

#include "core/base/error.h"
#include "core/project/otp.h"

#include <string.h>

#define GROUP "Lutsmith virtual chip"
#define N_PARTS 6

typedef struct {
    const char *key;
    guint8 *bytes;
    gsize size; /* 0 where the chip lacks it */
} Part;

static void list_parts(LsmController chip, LsmVirtualOtp *otp, guint8 *glass, Part parts[N_PARTS])
{
    const LsmEpdChip *epd = chip.epd;

    parts[0] = (Part){"vcom", otp->vcom, epd ? 2 : 1};
    parts[1] = (Part){"fired", &otp->fired, epd ? 0 : 1};
    parts[2] = (Part){"options", otp->options, epd ? epd->options_size : 0};
    parts[3] = (Part){"user-id", otp->user_id, epd ? LSM_USER_ID_SIZE : 0};
    parts[4] = (Part){"waveforms", otp->image, epd ? lsm_otp_size(epd) : 0};
    parts[5] = (Part){"glass", glass, epd ? (gsize)epd->sources * epd->gates : 0};
}

GBytes *lsm_virtual_save(const LsmVirtual *self)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    LsmVirtualOtp otp = self->otp;
    Part parts[N_PARTS];
    gsize size = 0;

    g_key_file_set_string(file, GROUP, "chip", lsm_controller_name(self->chip));
    list_parts(self->chip, &otp, self->glass, parts);
    for (guint i = 0; i < N_PARTS; i++) {
        g_autofree char *text = parts[i].size ? g_base64_encode(parts[i].bytes, parts[i].size) : NULL;

        if (text)
            g_key_file_set_value(file, GROUP, parts[i].key, text);
    }

    char *text = g_key_file_to_data(file, &size, NULL);
    return g_bytes_new_take(text, size);
}

static char *parse(GKeyFile *file, GBytes *state)
{
    if (!g_bytes_get_size(state) || !g_key_file_load_from_bytes(file, state, G_KEY_FILE_NONE, NULL))
        return NULL;

    char *name = g_key_file_get_value(file, GROUP, "chip", NULL);
    LsmController chip;
    if (name && !lsm_controller_find(name, &chip, NULL))
        g_clear_pointer(&name, g_free);
    return name;
}

char *lsm_virtual_state_chip(GBytes *state)
{
    g_autoptr(GKeyFile) file = g_key_file_new();

    return parse(file, state);
}

static gboolean read_part(GKeyFile *file, const Part *part, GError **error)
{
    g_autofree char *text = g_key_file_get_value(file, GROUP, part->key, NULL);
    gsize size = 0;
    g_autofree guint8 *bytes = text ? g_base64_decode(text, &size) : NULL;

    if (!bytes || size != part->size)
        return lsm_fail(error, LSM_ERROR_INPUT, "the virtual chip's “%s” is missing or damaged", part->key);
    memcpy(part->bytes, bytes, size);
    return TRUE;
}

gboolean lsm_virtual_restore(LsmVirtual *self, GBytes *state, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_autofree char *name = parse(file, state);
    if (!name)
        return lsm_fail(error, LSM_ERROR_INPUT, "this is not the state of a virtual chip; name another file");
    if (g_ascii_strcasecmp(name, lsm_controller_name(self->chip)) != 0)
        return lsm_fail(error, LSM_ERROR_USAGE,
                        "this is the state of a virtual %s, not of an %s; name another file", name,
                        lsm_controller_name(self->chip));

    LsmVirtualOtp otp = {0};
    Part parts[N_PARTS];
    list_parts(self->chip, &otp, self->glass, parts);
    /* The glass comes last, so a failure changes nothing. */
    for (guint i = 0; i < N_PARTS; i++) {
        if (parts[i].size && !read_part(file, &parts[i], error))
            return FALSE;
    }
    self->otp = otp;
    if (self->chip.tft)
        self->otp.vcom[0] &= 0x3F;
    lsm_virtual_reset(self, TRUE);
    lsm_virtual_reset(self, FALSE);
    return TRUE;
}
