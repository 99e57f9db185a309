/* Reads and writes a project's options, by key or as the data of the commands that send them. */
#include "core/project/options.h"

#include "core/base/error.h"
#include "core/base/number.h"

LsmOptionTable lsm_option_table(const LsmEpdChip *chip)
{
    const LsmOtpMap *map = lsm_otp_map(chip);

    return map ? map->options(chip) : (LsmOptionTable){0};
}

LsmOptions lsm_options_erased(const LsmEpdChip *chip)
{
    const LsmOtpMap *map = lsm_otp_map(chip);
    LsmOptions options;

    memset(options.bytes, map ? map->erased : 0, sizeof options.bytes);
    return options;
}

const LsmOption *lsm_options_find(const LsmOptionTable *table, const char *key)
{
    for (const LsmOption *option = table->options; option->key; option++) {
        if (option->size && g_ascii_strcasecmp(option->key, key) == 0)
            return option;
    }
    return NULL;
}

gboolean lsm_options_flag(const LsmProject *project, const char *key)
{
    LsmOptionTable table = lsm_option_table(project->chip);
    const LsmOption *option = lsm_options_find(&table, key);

    return option && project->options.bytes[option->offset] & option->mask;
}

static void put_bit(guint8 *bytes, LsmBits bits, gboolean on)
{
    bytes[bits.offset] = (bytes[bits.offset] & ~bits.mask) | (on ? bits.mask : 0);
}

/* Returns the bits of an option's byte number `index` that belong to flags, and so not to that option. */
static guint8 foreign_bits(const LsmEpdChip *chip, const LsmOption *option, guint index)
{
    if (option->kind != LSM_OPTION_OTHER_BITS)
        return 0;

    LsmOptionTable table = lsm_option_table(chip);
    guint8 bits = 0;
    for (const LsmOption *flag = table.options; flag->key; flag++) {
        if (flag->kind == LSM_OPTION_FLAG && flag->size && flag->offset == option->offset + index)
            bits |= flag->mask;
    }
    return bits;
}

char *lsm_options_get(const LsmProject *project, const LsmOption *option)
{
    const guint8 *stored = project->options.bytes + option->offset;

    if (option->kind == LSM_OPTION_FLAG)
        return g_strdup(*stored & option->mask ? "yes" : "no");

    g_autofree guint8 *bytes = g_malloc(option->size);
    for (guint i = 0; i < option->size; i++)
        bytes[i] = stored[i] & ~foreign_bits(project->chip, option, i);
    return lsm_hex_string(bytes, option->size);
}

static gboolean set_bytes(LsmProject *project, const LsmOption *option, const char *text, GError **error)
{
    const LsmEpdChip *chip = project->chip;
    guint8 *stored = project->options.bytes + option->offset;
    g_autoptr(GByteArray) given = g_byte_array_new();

    if (g_str_has_prefix(text, "text:"))
        g_byte_array_append(given, (const guint8 *)text + strlen("text:"), strlen(text) - strlen("text:"));
    else if (!lsm_parse_hex_pairs(text, given))
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "“%s” is neither pairs of hexadecimal digits (01 a2) nor text (text:LOT7)", text);
    if (given->len > option->size)
        return lsm_fail(error, LSM_ERROR_INPUT, "%u bytes do not fit in %u", given->len, option->size);
    for (guint i = 0; i < given->len; i++) {
        if (given->data[i] & foreign_bits(chip, option, i))
            return lsm_fail(error, LSM_ERROR_INPUT, "byte %u sets a bit that has a key of its own", i);
    }
    for (guint i = 0; i < option->size; i++) {
        guint8 kept = foreign_bits(chip, option, i);
        guint8 byte = i < given->len ? given->data[i] : chip->family->otp->erased;

        stored[i] = (stored[i] & kept) | (byte & ~kept);
    }
    return TRUE;
}

gboolean lsm_options_set(LsmProject *project, const LsmOption *option, const char *text, GError **error)
{
    gboolean on = FALSE;

    if (option->kind != LSM_OPTION_FLAG)
        return set_bytes(project, option, text, error);
    if (!lsm_parse_boolean(text, &on, error))
        return FALSE;
    put_bit(project->options.bytes, (LsmBits){.offset = option->offset, .mask = option->mask}, on);
    return TRUE;
}

static LsmBits mode_bit(const LsmProject *project, guint slot)
{
    return project->chip->family->otp->locate_mode(project->chip, slot);
}

static guint stored_mode(const LsmProject *project, guint slot)
{
    if (!project->chip->has_mode_bits)
        return 1;

    LsmBits bits = mode_bit(project, slot);
    return project->options.bytes[bits.offset] & bits.mask ? 2 : 1;
}

guint lsm_otp_slot_mode(const LsmProject *project, guint slot)
{
    const LsmWaveform *wf = lsm_project_slot_waveform(project, slot);

    return wf ? wf->mode : stored_mode(project, slot);
}

static gsize size_of_commands(const LsmOptionTable *table)
{
    gsize size = 0;

    for (guint i = 0; i < table->n_commands; i++)
        size += table->commands[i].size;
    return size;
}

GBytes *lsm_options_encode(const LsmProject *project)
{
    LsmOptionTable table = lsm_option_table(project->chip);
    LsmOptions options = project->options;

    for (guint slot = 0; project->chip->has_mode_bits && slot < project->slots->len; slot++)
        put_bit(options.bytes, mode_bit(project, slot), lsm_otp_slot_mode(project, slot) == 2);
    return g_bytes_new(options.bytes, size_of_commands(&table));
}

static void set_known_mode(LsmWaveform *wf, guint mode)
{
    wf->mode_guessed = FALSE;
    if (wf->mode != mode) {
        wf->mode = mode;
        wf->update = lsm_waveform_infer_update(wf);
    }
}

/* Moves each slot's mode bit out of the options and into its waveform. */
static void decode_modes(LsmProject *project)
{
    /* This maps each waveform that has been met to its copy in the other mode, once that is needed. */
    g_autoptr(GHashTable) copies = g_hash_table_new(NULL, NULL);

    for (guint slot = 0; slot < project->slots->len; slot++) {
        LsmWaveform *wf = lsm_project_slot_waveform(project, slot);
        guint mode = stored_mode(project, slot);

        if (!wf)
            continue;
        put_bit(project->options.bytes, mode_bit(project, slot), FALSE);
        if (!g_hash_table_contains(copies, wf)) {
            set_known_mode(wf, mode);
            g_hash_table_insert(copies, wf, NULL);
        } else if (wf->mode != mode) {
            LsmWaveform *copy = g_hash_table_lookup(copies, wf);

            if (!copy) {
                copy = lsm_project_add(project, lsm_waveform_copy(wf));
                set_known_mode(copy, mode);
                g_hash_table_insert(copies, wf, copy);
            }
            lsm_replace_text(&lsm_project_slot(project, slot)->waveform, copy->name);
        }
    }
}

gboolean lsm_options_decode(LsmProject *project, const guint8 *bytes, gsize size, GError **error)
{
    const LsmEpdChip *chip = project->chip;
    LsmOptionTable table = lsm_option_table(chip);

    if (!table.n_commands)
        return lsm_fail(error, LSM_ERROR_USAGE, "the %s has no options apart from its image", chip->title);
    if (size != table.commands[0].size && size != size_of_commands(&table))
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "the options have %zu bytes, and command 0x%02X of the %s takes %u", size,
                        table.commands[0].command, chip->title, table.commands[0].size);
    memcpy(project->options.bytes, bytes, size);
    if (chip->has_mode_bits)
        decode_modes(project);
    return TRUE;
}
