/* Names the bits of commands 0x37 and 0x38, and carries them from one SSD16xx to another. */
#include "core/chips/ssd16xx/commands.h"
#include "core/chips/ssd16xx/otp-map.h"

#define SPARE_VCOM_BIT 0x80
#define PING_PONG_HINT "The two RAMs take turns from one update to the next"

/* The rows of the table, in the order in which a project file holds them. */
enum {
    SPARE_VCOM,
    PING_PONG_1,
    PING_PONG_2,
    VERSION,
    USER_ID,
    OTHER_BITS
};

// clang-format off
LsmOptionTable lsm_ssd16xx_option_table(const LsmEpdChip *chip)
{
    const LsmSsd16xxChip *row = lsm_ssd16xx_chip(chip);

    return (LsmOptionTable){
        .options = {
            [SPARE_VCOM] = {
                .key = "options.spare-vcom", .title = "Spare VCOM",
                .hint = "Select the OTP’s spare VCOM, not the default one",
                .kind = LSM_OPTION_FLAG, .offset = 0, .mask = SPARE_VCOM_BIT,
                .size = !row->lacks_spare_vcom,
            },
            [PING_PONG_1] = {
                .key = "options.ping-pong-mode1", .title = "Ping-pong in mode 1", .hint = PING_PONG_HINT,
                .kind = LSM_OPTION_FLAG, .offset = row->ping_pong_byte,
                .mask = row->ping_pong_bit[0], .size = row->ping_pong_bit[0] != 0,
            },
            [PING_PONG_2] = {
                .key = "options.ping-pong", .title = "Ping-pong in mode 2", .hint = PING_PONG_HINT,
                .kind = LSM_OPTION_FLAG, .offset = row->ping_pong_byte,
                .mask = row->ping_pong_bit[1], .size = row->ping_pong_bit[1] != 0,
            },
            [VERSION] = {
                .key = "options.version", .title = "Version", .hint = "Hex bytes, or text:AB",
                .kind = LSM_OPTION_BYTES, .offset = row->version_offset, .size = row->version_size,
            },
            [USER_ID] = {
                .key = "options.user-id", .title = "User ID", .hint = "Hex bytes, or text:LOT7",
                .kind = LSM_OPTION_BYTES, .offset = row->options_size, .size = LSM_USER_ID_SIZE,
            },
            [OTHER_BITS] = {
                .key = "options.other-bits", .title = "Other bits",
                .hint = "Reserved ones, and the modes of unused slots",
                .kind = LSM_OPTION_OTHER_BITS, .offset = 0, .size = row->version_offset,
            },
        },
        .commands = {
            {
                .command = LSM_SSD16XX_WRITE_OPTIONS, .size = row->options_size,
                .contents = chip->has_mode_bits ? "spare VCOM, the slots' mode bits, ping-pong, version"
                                                : "spare VCOM, version",
            },
            {.command = LSM_SSD16XX_WRITE_USER_ID, .size = LSM_USER_ID_SIZE, .contents = "user ID"},
        },
        .n_commands = 2,
    };
}
// clang-format on

/* The mode bits start at bit 0 of the second byte of 0x37. */
LsmBits lsm_ssd16xx_locate_mode(const LsmEpdChip *chip, guint slot)
{
    return (LsmBits){.offset = 1 + slot / 8, .mask = 1 << slot % 8};
}

void lsm_ssd16xx_encode_options(const LsmProject *project, guint8 *bytes)
{
    g_autoptr(GBytes) all = lsm_options_encode(project);

    memcpy(bytes, g_bytes_get_data(all, NULL), lsm_ssd16xx_chip(project->chip)->options_size);
}

void lsm_ssd16xx_decode_options(LsmProject *project, const guint8 *bytes)
{
    lsm_options_decode(project, bytes, lsm_ssd16xx_chip(project->chip)->options_size, NULL);
}

gboolean lsm_ssd16xx_selects_spare_vcom(const LsmProject *project)
{
    return lsm_options_flag(project, "options.spare-vcom");
}

const guint8 *lsm_ssd16xx_user_id(const LsmProject *project)
{
    return project->options.bytes + lsm_ssd16xx_chip(project->chip)->options_size;
}

void lsm_ssd16xx_set_user_id(LsmProject *project, const guint8 *user_id)
{
    memcpy(project->options.bytes + lsm_ssd16xx_chip(project->chip)->options_size, user_id, LSM_USER_ID_SIZE);
}

/* Sets a flag in `to` if it is set in `from`. Returns FALSE where it is set but the new chip lacks it. */
static gboolean move_flag(const LsmProject *from, LsmProject *to, const LsmOption *flag)
{
    if (!lsm_options_flag(from, flag->key))
        return TRUE;
    return flag->size && lsm_options_set(to, flag, "yes", NULL);
}

/* Copies as much of the version as fits. Returns FALSE where a byte that does not fit is set. */
static gboolean move_version(const LsmProject *from, LsmProject *to)
{
    const LsmSsd16xxChip *source = lsm_ssd16xx_chip(from->chip), *target = lsm_ssd16xx_chip(to->chip);
    const guint8 *version = from->options.bytes + source->version_offset;

    for (guint i = 0; i < source->version_size; i++) {
        if (i < target->version_size)
            to->options.bytes[target->version_offset + i] = version[i];
        else if (version[i])
            return FALSE;
    }
    return TRUE;
}

static gboolean has_other_bits(const LsmProject *project)
{
    LsmOptionTable table = lsm_ssd16xx_option_table(project->chip);
    g_autofree char *hex = lsm_options_get(project, &table.options[OTHER_BITS]);

    return hex[strspn(hex, "0 ")] != '\0';
}

#define WARN(notes, ...) lsm_findings_add(notes, "options", LSM_SEVERITY_WARNING, NULL, NULL, __VA_ARGS__)

void lsm_ssd16xx_move_options(const LsmProject *from, LsmProject *to, GPtrArray *notes)
{
    LsmOptionTable table = lsm_ssd16xx_option_table(to->chip);

    for (guint mode = 1; mode <= 2; mode++) {
        if (!move_flag(from, to, &table.options[mode == 1 ? PING_PONG_1 : PING_PONG_2]))
            WARN(notes, "the %s has no RAM ping-pong option for mode %u", to->chip->title, mode);
    }
    if (!move_flag(from, to, &table.options[SPARE_VCOM]))
        WARN(notes, "the %s has no spare VCOM", to->chip->title);
    if (!move_version(from, to))
        WARN(notes, "the waveform version is cut to its first %u bytes", table.options[VERSION].size);
    if (has_other_bits(from))
        WARN(notes, "the reserved option bits of the %s are left behind", from->chip->title);
    lsm_ssd16xx_set_user_id(to, lsm_ssd16xx_user_id(from));
}
