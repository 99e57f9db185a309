#include "core/device/virtual/bridge.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/device/controller.h"

#include <math.h>
#include <string.h>

#define SLOW_START_MS 100
/* A board that switches the panel's power from RESET has been seen to hang after 5 ms. */
#define POWER_SWITCH_MS 4

typedef enum {
    FAULT_NONE,
    FAULT_IN_USE,
    FAULT_NO_PERMISSION,
    FAULT_NO_SUPPLY,
    FAULT_WEAK_OTP,
    FAULT_HIDDEN_OTP,
    FAULT_HIDDEN_LUT,
    FAULT_SLOW_START,
    FAULT_POWER_SWITCH,
    /* From their step on: */
    FAULT_ABSENT,
    FAULT_UNPLUG,
    FAULT_STUCK_BUSY,
    FAULT_NO_BUSY,
    FAULT_SHORT_READ,
    /* At their step only: */
    FAULT_FLIP,
    FAULT_DROP,
    FAULT_BROWNOUT,
} Fault;

static const char *const fault_names[] = {
    "none",       "in-use",     "no-permission", "no-supply", "weak-otp", "hidden-otp",
    "hidden-lut", "slow-start", "power-switch",  "absent",    "unplug",   "stuck-busy",
    "no-busy",    "short-read", "flip",          "drop",      "brownout", NULL};

static const LsmBridgeOption options_table[] = {
    {"state", NULL, "a file that keeps the OTP and the picture between runs"},
    {"png", NULL, "where to save what the panel shows"},
    {"wire", NULL, "spi4 (e-paper's default), spi3, or 8080 (a TFT's default)"},
    {"chip", NULL, "the chip that it plays, where that is not the project's"},
    {"module", "auto",
     "its glass: a preset's name, project, or auto for the known module of the project's size"},
    {"gate-order", NULL, "how that glass is wired, as panel.gate-order gives it"},
    {"gate-direction", NULL, "the same for panel.gate-direction"},
    {"source-offset", NULL, "the same for panel.source-offset"},
    {"ping-pong", "no", "whether its maker has burnt RAM ping-pong on"},
    {"temperature", "25", "what its sensor reads, in °C"},
    {"vcom", "-1.5", "what VCOM sensing finds, in volts"},
    {"speed", "1", "its oscillator's speed against the nominal one"},
    {"strict", "yes", "stop at what a real chip would not take; with no, ignore it as that chip would"},
    {"realtime", "no", "take as long as a real chip"},
    {"prompts", "no", "on the command line, wait for an answer to each question as with hardware"},
    {"fault", "none",
     "in-use, no-permission, no-supply, weak-otp, hidden-otp, hidden-lut, slow-start, power-switch, absent, "
     "unplug, stuck-busy, "
     "no-busy, short-read, flip, drop or brownout"},
    {"at", "1", "the reset, command or read at which the fault strikes, counted from 1"},
    {NULL},
};

typedef struct {
    LsmBridge base;
    LsmVirtual *chip;
    gboolean tft, strict, realtime;
    Fault fault;
    gint64 at;
    guint steps;
} VirtualBridge;

static gboolean lasts(const VirtualBridge *self, Fault fault)
{
    return self->fault == fault && self->steps >= self->at;
}

static gboolean strikes(const VirtualBridge *self, Fault fault)
{
    return self->fault == fault && self->steps == self->at;
}

static gboolean virtual_flush(LsmBridge *bridge, GError **error)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (lasts(self, FAULT_UNPLUG))
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "the virtual adapter was unplugged; plug it in again, and power the panel off and on");

    g_autofree char *complaint = self->strict ? lsm_virtual_take_complaint(self->chip) : NULL;
    return !complaint || lsm_fail(error, LSM_ERROR_DEVICE, "the virtual chip objects: %s", complaint);
}

/* Whether the step reaches the chip. */
static gboolean begin_step(VirtualBridge *self)
{
    self->steps++;
    if (strikes(self, FAULT_BROWNOUT)) {
        lsm_virtual_reset(self->chip, TRUE);
        lsm_virtual_reset(self->chip, FALSE);
    }
    return !lasts(self, FAULT_UNPLUG) && !lasts(self, FAULT_ABSENT) && !strikes(self, FAULT_DROP);
}

static void exchange(VirtualBridge *self, const LsmTransfer *transfer)
{
    for (gsize i = 0; i < transfer->command_size; i++)
        lsm_virtual_write(self->chip, FALSE, transfer->command[i]);
    for (gsize i = 0; i < transfer->size; i++) {
        guint8 noise = strikes(self, FAULT_FLIP) && i == transfer->size / 2 ? 0x04 : 0;

        if (transfer->in)
            transfer->in[i] = lsm_virtual_read(self->chip) ^ noise;
        else
            lsm_virtual_write(self->chip, TRUE, transfer->out[i] ^ noise);
    }
}

static gboolean virtual_transfer(LsmBridge *bridge, const LsmTransfer *transfer, GError **error)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (transfer->in && self->tft && bridge->wire != LSM_WIRE_8080)
        return lsm_fail(error, LSM_ERROR_REFUSED, "a TFT's registers cannot be read on a serial wire");
    if (transfer->in)
        memset(transfer->in, 0xFF, transfer->size);
    if (begin_step(self))
        exchange(self, transfer);
    if (transfer->in && lasts(self, FAULT_SHORT_READ))
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "the virtual adapter sent only %zu of %zu bytes; try another cable or USB port",
                        transfer->size / 2, transfer->size);
    return virtual_flush(bridge, error);
}

static gboolean virtual_reset(LsmBridge *bridge, gboolean active, GError **error)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (!active || begin_step(self))
        lsm_virtual_reset(self->chip, active);
    return virtual_flush(bridge, error);
}

static gboolean virtual_busy(LsmBridge *bridge, gboolean *high, GError **error)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    /* Without a panel the adapter's pull-up wins. */
    *high = lasts(self, FAULT_STUCK_BUSY) || lasts(self, FAULT_ABSENT) ||
            (lsm_virtual_busy(self->chip) && !lasts(self, FAULT_NO_BUSY));
    return virtual_flush(bridge, error);
}

static gint64 virtual_advance(LsmBridge *bridge, gint64 microseconds)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (self->realtime && microseconds)
        g_usleep(microseconds);
    return lsm_virtual_advance(self->chip, microseconds);
}

static void virtual_supply(LsmBridge *bridge, gboolean on)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    lsm_virtual_supply(self->chip, on && self->fault != FAULT_NO_SUPPLY);
}

static void virtual_close(LsmBridge *bridge)
{
    lsm_virtual_free(((VirtualBridge *)bridge)->chip);
    g_free(bridge);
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

static gboolean configure(VirtualBridge *self, GHashTable *options, const LsmTarget *target, GError **error)
{
    LsmVirtualTraits *traits = lsm_virtual_traits(self->chip);
    LsmTarget wired = *target;
    double celsius = 0, volts = 0;
    guint fault = FAULT_NONE;

    /* Only there can a TFT answer. */
    if (target->tft)
        wired.wire = LSM_WIRE_8080;
    if (!lsm_option_wire(options, &wired, &self->base.wire, error) ||
        !option_number(options, "temperature", -127, 127, &celsius, error) ||
        !option_number(options, "vcom", -6, 0, &volts, error) ||
        !option_number(options, "speed", 0.1, 10, &traits->speed, error) ||
        !lsm_option_boolean(options, "ping-pong", &traits->ping_pong, error) ||
        !lsm_option_boolean(options, "strict", &self->strict, error) ||
        !lsm_option_boolean(options, "realtime", &self->realtime, error) ||
        !lsm_option_choice(options, "fault", fault_names, &fault, error) ||
        !lsm_option_integer(options, "at", 1, G_MAXINT, &self->at, error))
        return FALSE;

    self->fault = fault;
    lsm_virtual_set_temperature(self->chip, celsius);
    traits->vcom = 4 * lround(-volts * 10);
    traits->weak_otp = fault == FAULT_WEAK_OTP;
    traits->hides_otp = fault == FAULT_HIDDEN_OTP;
    traits->hides_lut = fault == FAULT_HIDDEN_LUT;
    traits->start_ms = fault == FAULT_SLOW_START ? SLOW_START_MS : 0;
    traits->longest_reset_ms = fault == FAULT_POWER_SWITCH ? POWER_SWITCH_MS : 0;
    if (fault == FAULT_IN_USE)
        return lsm_fail(error, LSM_ERROR_DEVICE,
                        "the virtual adapter is in use by another program; close that program");
    if (fault == FAULT_NO_PERMISSION)
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "no permission to open the virtual adapter; install the udev rules and plug it in again");
    return TRUE;
}

static gboolean option_glass(GHashTable *options, LsmGlassChoice *glass, GError **error)
{
    const char *name = g_hash_table_lookup(options, "module");
    guint order = G_MAXUINT, direction = G_MAXUINT;
    gint64 offset = LSM_UNSET;

    glass->as_project = g_ascii_strcasecmp(name, "project") == 0;
    if (!glass->as_project && g_ascii_strcasecmp(name, "auto") != 0) {
        glass->module = lsm_virtual_module_find(name, error);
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

/* `name` may be NULL for the target's chip. */
static LsmVirtual *new_chip(const char *name, const LsmTarget *target, GError **error)
{
    LsmController chip;

    if (!name)
        return lsm_virtual_new(target->chip, error);
    if (!lsm_controller_find(name, &chip, error)) {
        g_prefix_error(error, "bridge option “chip”: ");
        return NULL;
    }
    if (!chip.tft != !target->tft) {
        lsm_fail(error, LSM_ERROR_USAGE,
                 "a virtual %s cannot stand in for an %s: only one of them drives e-paper", name,
                 target->chip);
        return NULL;
    }
    return lsm_virtual_new(name, error);
}

static LsmBridge *virtual_open(GHashTable *options, const LsmTarget *target, GError **error)
{
    const char *chip = g_hash_table_lookup(options, "chip");
    LsmGlassChoice glass = LSM_GLASS_CHOICE_INIT;
    if (!option_glass(options, &glass, error))
        return NULL;

    VirtualBridge self = {
        .base = {.driver = &lsm_virtual_driver},
        .chip = new_chip(!chip && glass.module ? glass.module->chip : chip, target, error),
        .tft = target->tft,
    };
    if (self.chip)
        lsm_virtual_traits(self.chip)->glass = glass;
    if (self.chip && configure(&self, options, target, error))
        return g_memdup2(&self, sizeof self);
    lsm_virtual_free(self.chip);
    return NULL;
}

static void virtual_list(GPtrArray *adapters)
{
    lsm_adapters_add(adapters, "virtual", "Virtual chip", NULL);
}

LsmVirtual *lsm_virtual_bridge_chip(LsmBridge *bridge)
{
    return ((VirtualBridge *)bridge)->chip;
}

guint lsm_virtual_bridge_steps(const LsmBridge *bridge)
{
    return ((const VirtualBridge *)bridge)->steps;
}

const LsmBridgeDriver lsm_virtual_driver = {
    .name = "virtual",
    .summary = "a controller in software, which follows the datasheet",
    .verified =
        "written from the datasheets and never compared with hardware; its ink and its times are models",
    .options = options_table,
    .list = virtual_list,
    .open = virtual_open,
    .close = virtual_close,
    .transfer = virtual_transfer,
    .reset = virtual_reset,
    .busy = virtual_busy,
    .flush = virtual_flush,
    .advance = virtual_advance,
    .supply = virtual_supply,
};
