/* Opens the bridge "virtual": reads its options, and finds the chip and the module that they name. */
#include "core/connect/virtual.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/chips/registry.h"
#include "core/connect/chips.h"
#include "core/device/virtual/model.h"

/* These are indexed by LsmFault. */
static const char *const fault_names[] = {
    "none",       "in-use",     "no-permission", "no-supply", "weak-otp", "hidden-otp",
    "hidden-lut", "slow-start", "power-switch",  "absent",    "unplug",   "stuck-busy",
    "no-busy",    "short-read", "flip",          "drop",      "brownout", NULL};

static const LsmBridgeOption options_table[] = {
    {.key = "state", .help = "a file that keeps the OTP and the picture between runs"},
    {.key = "png", .help = "where to save what the panel shows"},
    {.key = "wire", .help = "spi4 (e-paper's default), spi3, or 8080 (a TFT's default)"},
    {.key = "chip", .help = "the chip that it plays, where that is not the project's"},
    {.key = "module",
     .fallback = "auto",
     .help = "its glass: a preset's name, project, or auto for the known module of the project's size"},
    {.key = "gate-order", .help = "how that glass is wired, as panel.gate-order gives it"},
    {.key = "gate-direction", .help = "the same for panel.gate-direction"},
    {.key = "source-offset", .help = "the same for panel.source-offset"},
    {.key = "ping-pong", .fallback = "no", .help = "whether its maker has burnt RAM ping-pong on"},
    {.key = "temperature", .fallback = "25", .help = "what its sensor reads, in °C"},
    {.key = "vcom", .fallback = "-1.5", .help = "what VCOM sensing finds, in volts"},
    {.key = "speed", .fallback = "1", .help = "its oscillator's speed against the nominal one"},
    {.key = "strict",
     .fallback = "yes",
     .help = "stop at what a real chip would not take; with no, ignore it as that chip would"},
    {.key = "realtime", .fallback = "no", .help = "take as long as a real chip"},
    {.key = "prompts",
     .fallback = "no",
     .help = "on the command line, wait for an answer to each question as with hardware"},
    {.key = "fault",
     .fallback = "none",
     .help = "in-use, no-permission, no-supply, weak-otp, hidden-otp, hidden-lut, slow-start, power-switch, "
             "absent, "
             "unplug, stuck-busy, no-busy, short-read, flip, drop or brownout"},
    {.key = "at",
     .fallback = "1",
     .help = "the reset, command or read at which the fault strikes, counted from 1"},
    {.key = NULL},
};

LsmVirtual *lsm_virtual_new(const char *name, GError **error)
{
    LsmController chip;

    return lsm_controller_find(name, &chip, error) ? lsm_virtual_new_for(chip) : NULL;
}

static const LsmVirtualModule *find_module(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new("auto, project");

    for (const LsmFamily *const *family = lsm_families(); *family; family++) {
        for (const LsmVirtualModule *module = (*family)->virtual_chip->modules; module && module->name;
             module++) {
            if (g_ascii_strcasecmp(module->name, name) == 0)
                return module;
            g_string_append_printf(names, ", %s", module->name);
        }
    }
    lsm_fail(error, LSM_ERROR_USAGE, "there is no module “%s”; give one of %s", name, names->str);
    return NULL;
}

static gboolean option_number(GHashTable *options, const char *key, double min, double max, double *value,
                              GError **error)
{
    if (lsm_parse_number(g_hash_table_lookup(options, key), NULL, value, NULL) && *value >= min &&
        *value <= max)
        return TRUE;
    return lsm_fail(error, LSM_ERROR_USAGE, "bridge option “%s”: give a number from %s to %s", key,
                    lsm_number(min, 1).text, lsm_number(max, 1).text);
}

static gboolean option_glass(GHashTable *options, LsmGlassChoice *glass, GError **error)
{
    const char *name = g_hash_table_lookup(options, "module");
    guint order = G_MAXUINT, direction = G_MAXUINT;
    gint64 offset = LSM_UNSET;

    glass->as_project = g_ascii_strcasecmp(name, "project") == 0;
    if (!glass->as_project && g_ascii_strcasecmp(name, "auto") != 0) {
        glass->module = find_module(name, error);
        if (!glass->module) {
            g_prefix_error(error, "bridge option “module”: ");
            return FALSE;
        }
    }
    if (!lsm_option_choice(options, "gate-order", lsm_gate_order_names, &order, error) ||
        !lsm_option_choice(options, "gate-direction", lsm_gate_direction_names, &direction, error) ||
        !lsm_option_integer(options, "source-offset", 0, G_MAXINT16, &offset, error))
        return FALSE;
    glass->wiring = (LsmWiring){
        .gate_order = order == G_MAXUINT ? LSM_UNSET : (int)order,
        .gate_direction = direction == G_MAXUINT ? LSM_UNSET : (int)direction,
        .source_offset = (int)offset,
    };
    return TRUE;
}

/* Returns the chip of this name, or with NULL the target's. It must drive the same kind of panel as the
 * target. */
static LsmVirtual *new_chip(const char *name, const LsmTarget *target, GError **error)
{
    LsmController expected, chip;

    if (!lsm_controller_find(target->chip, &expected, error))
        return NULL;
    if (!name)
        return lsm_virtual_new_for(expected);
    if (!lsm_controller_find(name, &chip, error)) {
        g_prefix_error(error, "bridge option “chip”: ");
        return NULL;
    }
    if (!chip.tft != !expected.tft) {
        lsm_fail(error, LSM_ERROR_USAGE,
                 "a virtual %s cannot stand in for an %s: only one of them drives e-paper", name,
                 target->chip);
        return NULL;
    }
    return lsm_virtual_new_for(chip);
}

static gboolean configure_chip(LsmVirtual *chip, GHashTable *options, GError **error)
{
    LsmVirtualTraits *traits = lsm_virtual_traits(chip);
    double celsius = 0;

    if (!option_number(options, "temperature", -127, 127, &celsius, error) ||
        !option_number(options, "vcom", -6, 0, &traits->vcom_volts, error) ||
        !option_number(options, "speed", 0.1, 10, &traits->speed, error) ||
        !lsm_option_boolean(options, "ping-pong", &traits->ping_pong, error))
        return FALSE;
    lsm_virtual_set_temperature(chip, celsius);
    return TRUE;
}

static gboolean configure_bench(LsmVirtualSetup *setup, GHashTable *options, GError **error)
{
    guint fault = LSM_FAULT_NONE;

    if (!lsm_option_boolean(options, "strict", &setup->strict, error) ||
        !lsm_option_boolean(options, "realtime", &setup->realtime, error) ||
        !lsm_option_choice(options, "fault", fault_names, &fault, error) ||
        !lsm_option_integer(options, "at", 1, G_MAXINT, &setup->at, error))
        return FALSE;
    setup->fault = fault;
    if (fault == LSM_FAULT_IN_USE)
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "the virtual adapter is in use by another program; close that program");
    if (fault == LSM_FAULT_NO_PERMISSION)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "no permission to open the virtual adapter; install the udev rules and plug it in again");
    return TRUE;
}

static LsmBridge *virtual_open(GHashTable *options, const LsmTarget *target, GError **error)
{
    const char *name = g_hash_table_lookup(options, "chip");
    LsmGlassChoice glass = LSM_GLASS_CHOICE_INIT;
    if (!option_glass(options, &glass, error))
        return NULL;

    g_autoptr(LsmVirtual) chip = new_chip(!name && glass.module ? glass.module->chip : name, target, error);
    if (!chip)
        return NULL;

    LsmVirtualSetup setup = {0};
    LsmTarget wired = *target;
    wired.wire = lsm_virtual_wire(target);
    lsm_virtual_traits(chip)->glass = glass;
    if (!lsm_option_wire(options, &wired, &setup.wire, error) || !configure_chip(chip, options, error) ||
        !configure_bench(&setup, options, error))
        return NULL;
    return lsm_virtual_bridge_new(g_steal_pointer(&chip), &setup);
}

static void virtual_list(GPtrArray *adapters)
{
    lsm_adapters_add(adapters, "virtual", "Virtual chip", NULL);
}

/* The bridge that it opens has its own table of functions, in core/device/virtual/bridge.c. */
const LsmBridgeDriver lsm_virtual_driver = {
    .name = "virtual",
    .summary = "a controller in software, which follows the datasheet",
    .verified =
        "written from the datasheets and never compared with hardware; its ink and its times are models",
    .options = options_table,
    .list = virtual_list,
    .open = virtual_open,
};
