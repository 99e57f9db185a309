/* Tells the SSD16xx's commands from other calls: by their parameters, by their names where a driver's header
 * is missing, and by the properties of Zephyr's devicetree binding. */
#include "core/chips/ssd16xx/reader.h"

#include "core/project/otp.h"
#include "core/trace/names.h"

#include <string.h>

#define MIN_DRIVER_COMMANDS 3

gboolean lsm_ssd16xx_takes_length(gsize length)
{
    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        if (length == (*chip)->lut_size || length == (*chip)->setting_size ||
            (length > LSM_SSD16XX_LONGEST && length == lsm_otp_size(*chip)))
            return TRUE;
    }
    return FALSE;
}

gboolean lsm_ssd16xx_is_near(gsize length)
{
    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        if (length + LSM_SSD16XX_SLACK >= (*chip)->lut_size &&
            length <= (*chip)->setting_size + LSM_SSD16XX_SLACK)
            return TRUE;
    }
    return FALSE;
}

static LsmWeight weigh_lut(const LsmProposal *command)
{
    for (const LsmEpdChip *const *chip = lsm_ssd16xx_chips; *chip; chip++) {
        if (command->count == (*chip)->lut_size)
            return command->is_open ? LSM_WEIGHT_NEAR_TABLE + 1 : LSM_WEIGHT_TABLE;
    }
    if (lsm_ssd16xx_is_near(command->count))
        return LSM_WEIGHT_NEAR_TABLE;
    if (command->count >= LSM_SSD16XX_SHORTEST && command->count <= LSM_SSD16XX_LONGEST)
        return LSM_WEIGHT_ODD_TABLE;
    return command->is_open ? LSM_WEIGHT_POSSIBLE
           : command->count ? LSM_WEIGHT_FOREIGN
                            : LSM_WEIGHT_EMPTY_TABLE;
}

LsmWeight lsm_ssd16xx_weigh(const LsmProposal *command)
{
    /* The counts are those of all the datasheets together. A first parameter between `low` and `high` is one
     * that neither a pin's level nor a delay is likely to be. */
    static const struct {
        guint8 fewest, most, low, high, is_known;
    } usual[G_MAXUINT8 + 1] = {
        [LSM_SSD16XX_GATES] = {2, 3, 0x02, 0xFF, TRUE},
        [LSM_SSD16XX_GATE_VOLTAGE] = {1, 2, 0x0F, 0x19, TRUE},
        [LSM_SSD16XX_SOURCE_VOLTAGE] = {1, 3, 0x23, 0x4B, TRUE},
        [LSM_SSD16XX_SOFT_START] = {3, 5, 0x80, 0xFF, TRUE},
        [LSM_SSD16XX_GATE_SCAN_START] = {1, 2, 1, 0, TRUE},
        [LSM_SSD16XX_SLEEP] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_ENTRY_MODE] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_SOFT_RESET] = {0, 0, 1, 0, TRUE},
        [LSM_SSD16XX_SENSOR] = {1, 1, 0x80, 0x80, TRUE},
        [LSM_SSD16XX_WRITE_TEMPERATURE] = {1, 2, 1, 0, TRUE},
        [LSM_SSD16XX_ACTIVATE] = {0, 0, 1, 0, TRUE},
        [LSM_SSD16XX_RAM_OPTIONS] = {1, 2, 1, 0, TRUE},
        [LSM_SSD16XX_STAGES] = {1, 1, 0x80, 0xFF, TRUE},
        [LSM_SSD16XX_VCOM_CONTROL] = {2, 2, 1, 0, TRUE},
        [LSM_SSD16XX_WRITE_VCOM] = {1, 1, 0x08, 0xA8, TRUE},
        [LSM_SSD16XX_WRITE_OPTIONS] = {4, 10, 0, 0, TRUE},
        [LSM_SSD16XX_DUMMY_LINES] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_GATE_WIDTH] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_BORDER] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_END_OPTION] = {1, 1, 0x22, 0x22, TRUE},
        [LSM_SSD16XX_X_WINDOW] = {2, 4, 1, 0, TRUE},
        [LSM_SSD16XX_Y_WINDOW] = {2, 4, 1, 0, TRUE},
        [LSM_SSD16XX_FILL_RED] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_FILL_BLACK] = {1, 1, 1, 0, TRUE},
        [LSM_SSD16XX_X_COUNTER] = {1, 2, 1, 0, TRUE},
        [LSM_SSD16XX_Y_COUNTER] = {1, 2, 1, 0, TRUE},
        [LSM_SSD16XX_ANALOG_BLOCK] = {1, 1, 0x54, 0x54, TRUE},
        [LSM_SSD16XX_DIGITAL_BLOCK] = {1, 1, 0x3B, 0x3B, TRUE},
    };
    const guint opcode = command->opcode;

    if (opcode == LSM_SSD16XX_WRITE_LUT)
        return weigh_lut(command);
    if (opcode == LSM_SSD16XX_WRITE_BLACK || opcode == LSM_SSD16XX_WRITE_RED)
        return LSM_WEIGHT_NEUTRAL;
    if (!usual[opcode].is_known ||
        (command->is_open ? !usual[opcode].most
                          : command->count < usual[opcode].fewest || command->count > usual[opcode].most))
        return LSM_WEIGHT_FOREIGN;
    if (command->is_open || command->count == 0 ||
        (command->count == 1 && command->first[0] <= 1 && opcode < LSM_SSD16XX_ACTIVATE))
        return LSM_WEIGHT_POSSIBLE;
    return command->first[0] >= usual[opcode].low && command->first[0] <= usual[opcode].high
               ? LSM_WEIGHT_TYPICAL
               : LSM_WEIGHT_USUAL;
}

static int opcode_named(const char *name)
{
    static const struct {
        int opcode;
        const char *parts[6];
    } names[] = {
        {LSM_SSD16XX_END_OPTION, {"endoption", "eopt", "lutend", "lutregisterend", "lutopt"}},
        {LSM_SSD16XX_WRITE_LUT, {"writelut", "lutreg", "updatelut", "setlut", "cmdlut"}},
        {LSM_SSD16XX_GATE_VOLTAGE, {"gatevolt", "gatedriv", "gdv"}},
        {LSM_SSD16XX_SOURCE_VOLTAGE, {"sourcevolt", "sourcedriv", "sdv"}},
        {LSM_SSD16XX_WRITE_VCOM, {"writevcom", "vcomvolt", "vcomreg"}},
        {LSM_SSD16XX_STAGES, {"dispctrl2", "updatecontrol2", "updatectrl2"}},
        {LSM_SSD16XX_DUMMY_LINES, {"dummyline", "writedummy"}},
        {LSM_SSD16XX_GATE_WIDTH, {"gateline", "gatetime"}},
        {LSM_SSD16XX_SOFT_RESET, {"swreset", "softreset"}},
        {LSM_SSD16XX_ACTIVATE, {"masteractiv"}},
        {LSM_SSD16XX_GATES, {"drivercontrol", "driveroutput"}},
    };
    char plain[64] = "";

    for (gsize length = 0; *name && length + 1 < sizeof plain; name++) {
        if (*name != '_')
            plain[length++] = g_ascii_tolower(*name);
    }
    if (strstr(plain, "otp") || strstr(plain, "read") || strstr(plain, "ctrlvcom") || strstr(plain, "size"))
        return LSM_OPCODE_UNKNOWN;
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        for (const char *const *part = names[i].parts; *part; part++) {
            if (strstr(plain, *part))
                return names[i].opcode;
        }
    }
    return LSM_OPCODE_UNKNOWN;
}

void lsm_ssd16xx_guess_opcodes(const LsmTrace *trace, int *opcodes)
{
    for (guint i = 0; i < trace->undefined->len; i++)
        opcodes[i] = MAX(opcodes[i], opcode_named(trace->undefined->pdata[i]));
}

int lsm_ssd16xx_property_opcode(const char *property)
{
    static const struct {
        const char *name;
        int opcode;
    } properties[] = {
        {"lut", LSM_SSD16XX_WRITE_LUT},          {"lut-initial", LSM_SSD16XX_WRITE_LUT},
        {"lut-default", LSM_SSD16XX_WRITE_LUT},  {"gdv", LSM_SSD16XX_GATE_VOLTAGE},
        {"sdv", LSM_SSD16XX_SOURCE_VOLTAGE},     {"vcom", LSM_SSD16XX_WRITE_VCOM},
        {"dummy-line", LSM_SSD16XX_DUMMY_LINES}, {"gate-line-width", LSM_SSD16XX_GATE_WIDTH},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(properties); i++) {
        if (g_str_equal(property, properties[i].name))
            return properties[i].opcode;
    }
    return LSM_OPCODE_UNKNOWN;
}

gboolean lsm_ssd16xx_is_driver(const LsmTrace *trace)
{
    static const int telling[] = {LSM_SSD16XX_STAGES,    LSM_SSD16XX_ACTIVATE, LSM_SSD16XX_X_COUNTER,
                                  LSM_SSD16XX_Y_COUNTER, LSM_SSD16XX_BORDER,   LSM_SSD16XX_SOURCE_VOLTAGE,
                                  LSM_SSD16XX_WRITE_VCOM};
    guint seen = 0;

    for (LsmClueKind kind = 0; kind <= LSM_CLUE_COMMENT; kind++) {
        if (*lsm_trace_part(trace, kind, "ssd16", 0, G_MAXUINT).text)
            return TRUE;
    }
    LSM_EACH_COMMAND (trace, run, command) {
        for (gsize i = 0; i < G_N_ELEMENTS(telling); i++) {
            LsmProposal proposal = {.opcode = telling[i], .count = command->count, .first = {2}};

            if (command->opcode == telling[i] && (!command->count || command->data->value <= G_MAXUINT8) &&
                lsm_ssd16xx_weigh(&proposal) > LSM_WEIGHT_NEUTRAL)
                seen |= 1U << i;
        }
    }
    return __builtin_popcount(seen) >= MIN_DRIVER_COMMANDS;
}
