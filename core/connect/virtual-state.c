/* Saves and restores what a virtual chip keeps between runs, as a key file. */
#include "core/connect/virtual.h"

#include "core/base/error.h"
#include "core/connect/chips.h"
#include "core/device/virtual/model.h"

#define GROUP "Lutsmith virtual chip"

/* Fills in the areas of a state file, with the OTP's in `otp` and the glass last. Returns how many there are.
 */
static guint list_areas(const LsmVirtual *self, LsmVirtualOtp *otp, LsmSavedArea areas[LSM_MAX_SAVED_AREAS])
{
    const LsmEpdChip *epd = self->chip.epd;
    guint count = self->chip.family->virtual_chip->list_otp(self->chip, otp, areas);

    if (epd)
        areas[count++] =
            (LsmSavedArea){.key = "glass", .bytes = self->glass, .size = (gsize)epd->sources * epd->gates};
    return count;
}

GBytes *lsm_virtual_save(const LsmVirtual *self)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    LsmVirtualOtp otp = self->otp;
    LsmSavedArea areas[LSM_MAX_SAVED_AREAS];
    guint count = list_areas(self, &otp, areas);
    gsize size = 0;

    g_key_file_set_string(file, GROUP, "chip", lsm_controller_name(self->chip));
    for (guint i = 0; i < count; i++) {
        g_autofree char *text = g_base64_encode(areas[i].bytes, areas[i].size);

        g_key_file_set_value(file, GROUP, areas[i].key, text);
    }

    char *text = g_key_file_to_data(file, &size, NULL);
    return g_bytes_new_take(text, size);
}

/* Loads `state` into `file`, and returns the name of its chip, or NULL where it is not the state of a known
 * one. */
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

static gboolean read_area(GKeyFile *file, const LsmSavedArea *area, GError **error)
{
    g_autofree char *text = g_key_file_get_value(file, GROUP, area->key, NULL);
    gsize size = 0;
    g_autofree guint8 *bytes = text ? g_base64_decode(text, &size) : NULL;

    if (!bytes || size != area->size)
        return lsm_fail(error, LSM_ERROR_INPUT, "the virtual chip's “%s” is missing or damaged", area->key);
    for (gsize i = 0; i < size; i++)
        area->bytes[i] = bytes[i] & ~area->absent_bits;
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

    LsmVirtualOtp otp;
    LsmSavedArea areas[LSM_MAX_SAVED_AREAS];
    lsm_virtual_blank_otp(self->chip, &otp);

    guint count = list_areas(self, &otp, areas);
    /* The glass comes last, so a failure changes nothing. */
    for (guint i = 0; i < count; i++) {
        if (!read_area(file, &areas[i], error))
            return FALSE;
    }
    self->otp = otp;

    lsm_virtual_reset(self, TRUE);
    lsm_virtual_reset(self, FALSE);
    return TRUE;
}
