/* Cuts an OTP image and the options into rows by asking the family's map, so that it serves every layout. */
#include "core/project/otp.h"
#include "formats/bytes/payload.h"

#define ROW_SIZE 16

static char *describe_slot(const LsmProject *project, guint index)
{
    if (index >= project->slots->len)
        return g_strdup("unused");

    const LsmSlot *slot = lsm_project_slot(project, index);
    return g_strdup_printf("%s, above %s up to %s degrees C", slot->waveform ? slot->waveform : "blank",
                           lsm_temperature_text(slot->low).text, lsm_temperature_text(slot->high).text);
}

/* Adds the bytes of the image from the end of the payload up to the offset `end`. */
static void add_plain_rows(LsmPayload *payload, const guint8 *image, guint end, const char *comment)
{
    for (guint at = payload->bytes->len; at < end; at += ROW_SIZE)
        lsm_payload_add(payload, image + at, MIN(ROW_SIZE, end - at), "%s", comment);
}

static void add_setting(LsmPayload *payload, const guint8 *image, guint slot, LsmExtent extent)
{
    const LsmEpdChip *chip = payload->project->chip;
    const LsmWaveform *wf = lsm_project_slot_waveform(payload->project, slot);
    g_autofree char *text = describe_slot(payload->project, slot);

    lsm_payload_add(payload, NULL, 0, "%s%u: %s", chip->family->otp->wording.setting, slot, text);
    /* A family may pack a setting differently in its image. Then the rows of its fields do not apply. */
    if (wf && extent.size >= chip->setting_size &&
        memcmp(image + extent.offset, wf->bytes, chip->setting_size) == 0)
        lsm_payload_add_waveform(payload, wf, chip->setting_size);
    add_plain_rows(payload, image, extent.offset + extent.size, wf ? "setting" : "blank");
}

static void add_range(LsmPayload *payload, const guint8 *image, guint slot, LsmExtent extent)
{
    g_autofree char *text = describe_slot(payload->project, slot);

    lsm_payload_add(payload, image + extent.offset, extent.size, "%s%u: %s",
                    payload->project->chip->family->otp->wording.range, slot, text);
}

/* A slot's setting, or its range. */
typedef struct {
    LsmExtent extent;
    guint slot;
    gboolean is_range;
} Part;

static int compare_offsets(gconstpointer a, gconstpointer b)
{
    return (int)((const Part *)a)->extent.offset - (int)((const Part *)b)->extent.offset;
}

static GArray *list_parts(const LsmEpdChip *chip)
{
    GArray *parts = g_array_new(FALSE, FALSE, sizeof(Part));

    for (guint slot = 0; slot < chip->otp_slots; slot++) {
        LsmSlotPlace place = chip->family->otp->locate(chip, slot);
        Part setting = {.extent = place.setting, .slot = slot};
        Part range = {.extent = place.range, .slot = slot, .is_range = TRUE};

        g_array_append_val(parts, setting);
        if (place.range.size)
            g_array_append_val(parts, range);
    }
    g_array_sort(parts, compare_offsets);
    return parts;
}

void lsm_payload_add_image(LsmPayload *payload, GBytes *encoded)
{
    const LsmEpdChip *chip = payload->project->chip;
    const guint8 *image = g_bytes_get_data(encoded, NULL);
    g_autoptr(GArray) parts = list_parts(chip);
    gboolean after_range = FALSE;

    lsm_payload_say(payload, "OTP image: %u %s.", chip->otp_slots, chip->family->otp->wording.image_contents);
    if (chip->family->otp->locate_mode)
        lsm_payload_say(payload,
                        "The slots' display modes are not in the image: they are among the options.");
    for (guint i = 0; i < parts->len; i++) {
        const Part *part = &g_array_index(parts, Part, i);

        add_plain_rows(payload, image, part->extent.offset, "outside the slots");
        if (part->is_range && !after_range)
            lsm_payload_add(payload, NULL, 0, "Temperature ranges");
        (part->is_range ? add_range : add_setting)(payload, image, part->slot, part->extent);
        after_range = part->is_range;
    }
    add_plain_rows(payload, image, g_bytes_get_size(encoded), "outside the slots");
}

void lsm_payload_add_options(LsmPayload *payload)
{
    LsmOptionTable table = lsm_option_table(payload->project->chip);
    g_autoptr(GBytes) encoded = lsm_options_encode(payload->project);
    const guint8 *bytes = g_bytes_get_data(encoded, NULL);
    g_autoptr(GString) heading = g_string_new(NULL);

    for (guint i = 0; i < table.n_commands; i++) {
        const LsmOptionCommand *command = &table.commands[i];

        g_string_append_printf(heading, i ? ", then %u for command %02Xh" : "%u bytes for command %02Xh",
                               command->size, command->command);
        lsm_payload_add(payload, bytes, command->size, "%02Xh: %s", command->command, command->contents);
        bytes += command->size;
    }
    lsm_payload_say(payload, "OTP options: %s.", heading->str);
}
