/* Gets and sets a project's properties. Those of the panel are listed here, and the family lists the options.
 */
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
    COUNT,       /* A whole number. */
    CODE,        /* A byte in hexadecimal, or none. */
    VCOM,        /* Volts or a code, or none. */
    TEMPERATURE, /* Degrees that the chip can hold. */
    QUANTITY,    /* A decimal number. */
    CHOICE,      /* One of some names. */
    OFFSET,      /* A multiple of 8, or auto. */
    BOOSTER,     /* As many bytes as the chip takes, or auto. */
} Type;

typedef struct {
    const char *key;
    Type type;
    gsize offset;             /* Where the value lies in LsmPanel. */
    double least;             /* The smallest COUNT or QUANTITY. */
    guint most;               /* The largest COUNT, QUANTITY or OFFSET, or the size of a BOOSTER. */
    const char *unit;         /* The unit that may follow a QUANTITY, or NULL. */
    double none;              /* What a QUANTITY holds where it is not set, or NAN where it must be set. */
    const char *const *names; /* The names of a CHOICE. */
} Property;

#define PROPERTY(name, kind, member)                                                                         \
    .key = "panel." name, .type = (kind), .offset = offsetof(LsmPanel, member)

/* Stores the panel's property number `index` in `property`. Returns FALSE past the last one. */
static gboolean property_at(const LsmEpdChip *chip, guint index, Property *property)
{
    const Property all[] = {
        {PROPERTY("width", COUNT, width), .least = 1, .most = chip->sources},
        {PROPERTY("height", COUNT, height), .least = 1, .most = chip->gates},
        {PROPERTY("colours", COUNT, colours), .least = 2, .most = 3},
        {PROPERTY("border", CODE, border)},
        {PROPERTY("vcom", VCOM, vcom)},
        {PROPERTY("min-temperature", TEMPERATURE, min_temperature)},
        {PROPERTY("max-temperature", TEMPERATURE, max_temperature)},
        {PROPERTY("max-source-volts", QUANTITY, max_source_volts), .most = 100, .unit = "V", .none = 0},
        {PROPERTY("max-duration-ms", QUANTITY, max_duration_ms), .most = 86400000, .unit = "ms", .none = 0},
        {PROPERTY("ink-black-travel", QUANTITY, ink.black_travel), .least = 0.001, .most = 1000000000,
         .none = NAN},
        {PROPERTY("ink-white-travel", QUANTITY, ink.white_travel), .least = 0.001, .most = 1000000000,
         .none = NAN},
        {PROPERTY("ink-black", QUANTITY, ink.black), .most = 100, .none = NAN},
        {PROPERTY("ink-white", QUANTITY, ink.white), .most = 100, .none = NAN},
        {PROPERTY("ink-curve", QUANTITY, ink.curve), .least = 0.2, .most = 5, .none = NAN},
        {PROPERTY("ink-residual", QUANTITY, ink.residual), .most = 100, .none = LSM_UNSET},
        {PROPERTY("diagonal", QUANTITY, diagonal), .most = 100, .unit = "in", .none = 0},
        {PROPERTY("gate-order", CHOICE, wiring.gate_order), .names = lsm_gate_order_names},
        {PROPERTY("gate-direction", CHOICE, wiring.gate_direction), .names = lsm_gate_direction_names},
        {PROPERTY("source-offset", OFFSET, wiring.source_offset), .most = chip->sources - 8},
        {PROPERTY("booster", BOOSTER, booster), .most = chip->booster_size},
        {PROPERTY("partial-border", CODE, partial_border)},
        {PROPERTY("reset-ms", COUNT, reset_ms), .least = 1, .most = LSM_MAX_RESET_MS},
    };

    if (index >= G_N_ELEMENTS(all))
        return FALSE;
    *property = all[index];
    return TRUE;
}

static gboolean find(const LsmProject *project, const char *key, Property *property)
{
    for (guint i = 0; project->chip && property_at(project->chip, i, property); i++) {
        if (g_ascii_strcasecmp(property->key, key) == 0)
            return TRUE;
    }
    return FALSE;
}

static LsmOptionTable options_of(const LsmProject *project)
{
    return project->chip ? lsm_option_table(project->chip) : (LsmOptionTable){0};
}

char *lsm_rate_key(guint code)
{
    return g_strdup_printf(code < 16 ? RATE_PREFIX "%u" : RATE_PREFIX "0x%04x", code);
}

GStrv lsm_project_keys(const LsmProject *project, const char *prefix)
{
    g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
    LsmOptionTable table = options_of(project);
    Property property;

    for (guint i = 0; project->chip && property_at(project->chip, i, &property); i++) {
        if (g_str_has_prefix(property.key, prefix))
            g_strv_builder_add(keys, property.key);
    }
    for (const LsmOption *option = table.options; option->key; option++) {
        if (option->size && g_str_has_prefix(option->key, prefix))
            g_strv_builder_add(keys, option->key);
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

    LsmOptionTable table = options_of(project);
    const LsmOption *option = lsm_options_find(&table, key);
    if (option)
        return lsm_options_get(project, option);
    if (!find(project, key, &property))
        return NULL;

    gconstpointer place = (const char *)&project->panel + property.offset;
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
    case CHOICE:
        return g_strdup(property.names[*number]);
    case OFFSET:
        return *number == LSM_UNSET ? g_strdup(AUTO) : g_strdup_printf("%d", *number);
    default:
        return booster->size ? lsm_hex_string(booster->bytes, booster->size) : g_strdup(AUTO);
    }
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
    g_autoptr(GByteArray) bytes = g_byte_array_new();

    *place = (LsmBooster){0};
    if (is_auto(text))
        return TRUE;
    if (!lsm_parse_hex_pairs(text, bytes))
        return lsm_fail(error, LSM_ERROR_INPUT,
                        "“%s” is not pairs of hexadecimal digits, such as 8b 9c 96 0f", text);
    if (bytes->len != property->most)
        return lsm_fail(error, LSM_ERROR_INPUT, "this chip takes %u bytes, not %u", property->most,
                        bytes->len);
    for (; place->size < bytes->len; place->size++)
        place->bytes[place->size] = bytes->data[place->size];
    return TRUE;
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
    case CHOICE:
        if (!lsm_parse_choice(text, property->names, &code, error))
            return FALSE;
        integer = code;
        break;
    case OFFSET:
        return parse_offset(property, text, number, error);
    case BOOSTER:
        return parse_booster(property, text, place, error);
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
    LsmOptionTable table = options_of(project);
    const LsmOption *option = lsm_options_find(&table, key);
    Property property;
    gboolean done = FALSE;

    if (project->chip && g_str_has_prefix(key, RATE_PREFIX)) {
        done = set_rate(&changed, key + strlen(RATE_PREFIX), value, error);
    } else if (option) {
        done = lsm_options_set(&changed, option, value, error);
    } else if (find(project, key, &property)) {
        done = parse(project->chip, &property, value, (char *)&changed.panel + property.offset, error) &&
               check_sources(&changed, error);
    } else {
        g_auto(GStrv) keys =
            lsm_project_keys(project, g_str_has_prefix(key, "panel.") ? "panel." : "options.");
        g_autofree char *list = g_strjoinv(", ", keys);

        return lsm_fail(error, LSM_ERROR_USAGE, "the %s has no key “%s”; it has %s",
                        lsm_project_chip_title(project), key, *list ? list : "none of that kind");
    }
    if (done)
        *project = changed;
    else
        g_prefix_error(error, "%s: ", key);
    return done;
}
