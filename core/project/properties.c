/* The keys of the panel and the options. */
#include "core/base/error.h"
#include "core/gamma/keys.h"
#include "core/project/keys.h"
#include "core/project/otp.h"
#include "core/waveform/rate.h"
#include "core/waveform/value.h"

#include <math.h>
#include <stddef.h>

#define RATE_PREFIX "panel.rate."
#define NONE "none"
#define AUTO "auto"

typedef enum {
    COUNT,
    CODE,
    VCOM,
    TEMPERATURE,
    QUANTITY,
    FLAG,
    CHOICE,
    OFFSET,
    BOOSTER,
    BYTES
} Type;

typedef struct {
    const char *key;
    Type type;
    gsize offset;     /* in LsmProject */
    double least;     /* of a COUNT or a QUANTITY */
    guint most;       /* of a COUNT or a QUANTITY, or the number of BYTES; 0 where the chip lacks the key */
    const char *unit; /* of a QUANTITY */
    double none;      /* what a QUANTITY holds where it is not set; NAN where it must be */
    const char *const *names; /* of a CHOICE */
} Property;

#define PANEL(member) offsetof(LsmProject, panel.member)
#define OPTION(member) offsetof(LsmProject, options.member)

static gboolean property_at(const LsmEpdChip *chip, guint index, Property *property)
{
    const Property all[] = {
        {"panel.width", COUNT, PANEL(width), 1, chip->sources},
        {"panel.height", COUNT, PANEL(height), 1, chip->gates},
        {"panel.colours", COUNT, PANEL(colours), 2, 3},
        {"panel.border", CODE, PANEL(border), 0, 1},
        {"panel.vcom", VCOM, PANEL(vcom), 0, 1},
        {"panel.min-temperature", TEMPERATURE, PANEL(min_temperature), 0, 1},
        {"panel.max-temperature", TEMPERATURE, PANEL(max_temperature), 0, 1},
        {"panel.max-source-volts", QUANTITY, PANEL(max_source_volts), 0, 100, "V", 0},
        {"panel.max-duration-ms", QUANTITY, PANEL(max_duration_ms), 0, 86400000, "ms", 0},
        {"panel.ink-black-travel", QUANTITY, PANEL(ink.black_travel), 0.001, 1000000000, NULL, NAN},
        {"panel.ink-white-travel", QUANTITY, PANEL(ink.white_travel), 0.001, 1000000000, NULL, NAN},
        {"panel.ink-black", QUANTITY, PANEL(ink.black), 0, 100, NULL, NAN},
        {"panel.ink-white", QUANTITY, PANEL(ink.white), 0, 100, NULL, NAN},
        {"panel.ink-curve", QUANTITY, PANEL(ink.curve), 0.2, 5, NULL, NAN},
        {"panel.ink-residual", QUANTITY, PANEL(ink.residual), 0, 100, NULL, LSM_UNSET},
        {"panel.diagonal", QUANTITY, PANEL(diagonal), 0, 100, "in", 0},
        {"panel.gate-order", CHOICE, PANEL(wiring.gate_order), 0, 1, .names = lsm_gate_order_names},
        {"panel.gate-direction", CHOICE, PANEL(wiring.gate_direction), 0, 1,
         .names = lsm_gate_direction_names},
        {"panel.source-offset", OFFSET, PANEL(wiring.source_offset), 0, chip->sources - 8},
        {"panel.booster", BOOSTER, PANEL(booster), 0, lsm_chip_booster_size(chip)},
        {"panel.partial-border", CODE, PANEL(partial_border), 0, 1},
        {"panel.reset-ms", COUNT, PANEL(reset_ms), 1, LSM_MAX_RESET_MS},
        {"options.spare-vcom", FLAG, OPTION(spare_vcom), 0, !chip->lacks_spare_vcom},
        {"options.ping-pong-mode1", FLAG, OPTION(ping_pong[0]), 0, chip->ping_pong_bit[0]},
        {"options.ping-pong", FLAG, OPTION(ping_pong[1]), 0, chip->ping_pong_bit[1]},
        {"options.version", BYTES, OPTION(version), 0, chip->version_size},
        {"options.user-id", BYTES, OPTION(user_id), 0, LSM_USER_ID_SIZE},
        {"options.other-bits", BYTES, OPTION(other_bits), 0, chip->version_offset},
    };

    if (index >= G_N_ELEMENTS(all))
        return FALSE;
    *property = all[index];
    return TRUE;
}

static gboolean find(const LsmProject *project, const char *key, Property *property)
{
    for (guint i = 0; project->chip && property_at(project->chip, i, property); i++) {
        if (property->most && g_ascii_strcasecmp(property->key, key) == 0)
            return TRUE;
    }
    return FALSE;
}

char *lsm_rate_key(guint code)
{
    return g_strdup_printf(code < 16 ? RATE_PREFIX "%u" : RATE_PREFIX "0x%04x", code);
}

GStrv lsm_project_keys(const LsmProject *project, const char *prefix)
{
    g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
    Property property;

    for (guint i = 0; project->chip && property_at(project->chip, i, &property); i++) {
        if (property.most && g_str_has_prefix(property.key, prefix))
            g_strv_builder_add(keys, property.key);
    }
    for (guint i = 0; i < project->panel.n_rates; i++) {
        g_autofree char *key = lsm_rate_key(project->panel.rates[i].code);

        if (g_str_has_prefix(key, prefix))
            g_strv_builder_add(keys, key);
    }
    return g_strv_builder_end(keys);
}

char *lsm_project_get(const LsmProject *project, const char *key)
{
    Property property;

    if (g_str_equal(key, "project.title"))
        return g_strdup(project->title ? project->title : "");
    if (project->gamma)
        return lsm_gamma_get(project->gamma, key);
    for (guint i = 0; i < project->panel.n_rates; i++) {
        g_autofree char *own = lsm_rate_key(project->panel.rates[i].code);

        if (g_str_equal(own, key))
            return g_strdup(lsm_number(project->panel.rates[i].hz, LSM_PANEL_DECIMALS).text);
    }
    if (!find(project, key, &property))
        return NULL;

    gconstpointer place = (const char *)project + property.offset;
    const int *number = place;
    const double *quantity = place;
    const LsmBooster *booster = place;
    switch (property.type) {
    case COUNT:
        return g_strdup_printf("%d", *number);
    case CODE:
        return *number == LSM_UNSET ? g_strdup(NONE) : g_strdup_printf("0x%02X", *number);
    case VCOM:
        return *number == LSM_UNSET ? g_strdup(NONE) : lsm_rail_format(project->chip, LSM_REG_VCOM, *number);
    case TEMPERATURE:
        return g_strdup(lsm_temperature_text(*number).text);
    case QUANTITY:
        return g_strdup(*quantity == property.none ? NONE : lsm_number(*quantity, LSM_PANEL_DECIMALS).text);
    case FLAG:
        return g_strdup(*number ? "yes" : "no");
    case CHOICE:
        return g_strdup(property.names[*number]);
    case OFFSET:
        return *number == LSM_UNSET ? g_strdup(AUTO) : g_strdup_printf("%d", *number);
    case BOOSTER:
        return booster->size ? lsm_hex_string(booster->bytes, booster->size) : g_strdup(AUTO);
    default:
        return lsm_hex_string(place, property.most);
    }
}

/* Hexadecimal pairs, or ASCII after "text:". Fewer than `size` are followed by zeros, unless `exactly`. */
static gboolean parse_bytes(const char *text, guint8 *bytes, guint size, gboolean exactly, GError **error)
{
    g_autoptr(GByteArray) parsed = g_byte_array_new();

    if (!exactly && g_str_has_prefix(text, "text:")) {
        g_byte_array_append(parsed, (const guint8 *)text + 5, strlen(text + 5));
    } else {
        for (const char *p = text + strspn(text, " "); *p; p += strspn(p, " ,:")) {
            p += g_ascii_strncasecmp(p, "0x", 2) == 0 ? 2 : 0;
            if (!g_ascii_isxdigit(p[0]) || !g_ascii_isxdigit(p[1]))
                return lsm_fail(
                    error, LSM_ERROR_INPUT,
                    exactly ? "“%s” is not pairs of hexadecimal digits, such as 8b 9c 96 0f"
                            : "“%s” is neither pairs of hexadecimal digits (01 a2) nor text (text:LOT7)",
                    text);
            guint8 byte = g_ascii_xdigit_value(p[0]) << 4 | g_ascii_xdigit_value(p[1]);
            g_byte_array_append(parsed, &byte, 1);
            p += 2;
        }
    }
    if (exactly && parsed->len != size)
        return lsm_fail(error, LSM_ERROR_INPUT, "this chip takes %u bytes, not %u", size, parsed->len);
    if (parsed->len > size)
        return lsm_fail(error, LSM_ERROR_INPUT, "%u bytes do not fit in %u", parsed->len, size);
    for (guint i = 0; i < size; i++)
        bytes[i] = i < parsed->len ? parsed->data[i] : 0;
    return TRUE;
}

static gboolean is_none(const char *text)
{
    return !*text || g_ascii_strcasecmp(text, NONE) == 0;
}

static gboolean is_auto(const char *text)
{
    return is_none(text) || g_ascii_strcasecmp(text, AUTO) == 0;
}

static gboolean parse_offset(const Property *property, const char *text, int *place, GError **error)
{
    gint64 offset = LSM_UNSET;

    if (!is_auto(text) && !lsm_parse_integer(text, 0, property->most, &offset, error))
        return FALSE;
    if (offset != LSM_UNSET && offset % 8 != 0)
        return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not a multiple of 8, and RAM is written in bytes",
                        text);
    *place = (int)offset;
    return TRUE;
}

static gboolean parse_booster(const Property *property, const char *text, LsmBooster *place, GError **error)
{
    *place = (LsmBooster){.size = is_auto(text) ? 0 : property->most};
    return !place->size || parse_bytes(text, place->bytes, place->size, TRUE, error);
}

static gboolean parse_quantity(const Property *property, const char *text, double *place, GError **error)
{
    const char *comma = strchr(text, ',');
    double value = property->none;

    if (!is_none(text) || isnan(value)) {
        if (!lsm_parse_number(text, property->unit, &value, error))
            return FALSE;
        if (property->most > 1000 && comma && strspn(comma + 1, "0123456789") == 3)
            return lsm_fail(
                error, LSM_ERROR_INPUT,
                "the comma in “%s” could mark thousands or decimals; leave it out, or write a point", text);
        if (value < property->least || value > property->most)
            return lsm_fail(error, LSM_ERROR_INPUT, "“%s” is not from %s to %u", text,
                            lsm_number(property->least, 3).text, property->most);
    }
    *place = lsm_round(value, LSM_PANEL_DECIMALS);
    return TRUE;
}

static gboolean parse(const LsmEpdChip *chip, const Property *property, const char *text, gpointer place,
                      GError **error)
{
    int *number = place;
    gint64 integer = LSM_UNSET;
    guint code = 0;

    switch (property->type) {
    case COUNT:
        if (!lsm_parse_integer(text, (gint64)property->least, property->most, &integer, error))
            return FALSE;
        break;
    case CODE:
    case VCOM:
        if (is_none(text))
            break;
        if (property->type == CODE ? !lsm_parse_byte(text, &code, error)
                                   : !lsm_rail_parse(chip, LSM_REG_VCOM, text, &code, error))
            return FALSE;
        integer = code;
        break;
    case TEMPERATURE:
        return lsm_temperature_parse(chip, text, number, error);
    case QUANTITY:
        return parse_quantity(property, text, place, error);
    case FLAG:
        return lsm_parse_boolean(text, number, error);
    case CHOICE:
        if (!lsm_parse_choice(text, property->names, &code, error))
            return FALSE;
        integer = code;
        break;
    case OFFSET:
        return parse_offset(property, text, number, error);
    case BOOSTER:
        return parse_booster(property, text, place, error);
    default:
        return parse_bytes(text, place, property->most, FALSE, error);
    }
    *number = (int)integer;
    return TRUE;
}

static gboolean set_rate(LsmProject *project, const char *code_text, const char *value, GError **error)
{
    gint64 code = 0,
           most = lsm_chip_has_two_rate_registers(project->chip) ? 0xFFFF : project->chip->rate_code_mask;
    double hz = 0;

    return lsm_parse_integer(code_text, 0, most, &code, error) &&
           parse_quantity(&(Property){.most = 1000, .unit = "Hz"}, value, &hz, error) &&
           lsm_panel_set_rate(&project->panel, code, hz, error);
}

static gboolean check_other_bits(const LsmProject *project, GError **error)
{
    for (guint i = 0; i < project->chip->options_size; i++) {
        if (project->options.other_bits[i] & ~lsm_options_unnamed_bits(project->chip, i))
            return lsm_fail(error, LSM_ERROR_INPUT, "byte %u sets a bit that has a key of its own", i);
    }
    return TRUE;
}

static gboolean check_sources(const LsmProject *project, GError **error)
{
    guint first = lsm_panel_first_source(&project->panel, project->chip);

    return first + project->panel.width <= project->chip->sources ||
           lsm_fail(error, LSM_ERROR_INPUT,
                    "a width of %u from source %u does not fit the %s's %u sources; lower panel.width or "
                    "panel.source-offset first",
                    project->panel.width, first, project->chip->title, project->chip->sources);
}

gboolean lsm_project_set_property(LsmProject *project, const char *key, const char *value, GError **error)
{
    LsmProject changed = *project;
    Property property;
    gboolean done = FALSE;

    if (project->chip && g_str_has_prefix(key, RATE_PREFIX)) {
        done = set_rate(&changed, key + strlen(RATE_PREFIX), value, error);
    } else if (find(project, key, &property)) {
        done = parse(project->chip, &property, value, (char *)&changed + property.offset, error) &&
               check_other_bits(&changed, error) && check_sources(&changed, error);
    } else {
        g_auto(GStrv) keys =
            lsm_project_keys(project, g_str_has_prefix(key, "panel.") ? "panel." : "options.");
        g_autofree char *list = g_strjoinv(", ", keys);

        return lsm_fail(error, LSM_ERROR_USAGE, "the %s has no key “%s”; it has %s",
                        lsm_project_chip_title(project), key, list);
    }
    if (done)
        *project = changed;
    else
        g_prefix_error(error, "%s: ", key);
    return done;
}
