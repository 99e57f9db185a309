/* Passes the traffic of a bridge on to a virtual chip, and injects faults into it. */
#include "core/device/virtual/bridge.h"

#include "core/base/error.h"

#include <string.h>

#define SLOW_START_MS 100
/* A board that switches the panel's power from RESET has been seen to hang after 5 ms. */
#define POWER_SWITCH_MS 4

typedef struct {
    LsmBridge base;
    LsmVirtual *chip;
    LsmTarget target; /* The chip that is there, which need not be the one that a job expects. */
    LsmVirtualSetup setup;
    guint steps;
} VirtualBridge;

static gboolean lasts(const VirtualBridge *self, LsmFault fault)
{
    return self->setup.fault == fault && self->steps >= self->setup.at;
}

static gboolean strikes(const VirtualBridge *self, LsmFault fault)
{
    return self->setup.fault == fault && self->steps == self->setup.at;
}

static gboolean virtual_flush(LsmBridge *bridge, GError **error)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (lasts(self, LSM_FAULT_UNPLUG))
        return lsm_fail(
            error, LSM_ERROR_DEVICE,
            "the virtual adapter was unplugged; plug it in again, and power the panel off and on");

    g_autofree char *complaint = self->setup.strict ? lsm_virtual_take_complaint(self->chip) : NULL;
    return !complaint || lsm_fail(error, LSM_ERROR_DEVICE, "the virtual chip objects: %s", complaint);
}

/* Counts a reset or a transfer, and returns whether it reaches the chip. */
static gboolean begin_step(VirtualBridge *self)
{
    self->steps++;
    if (strikes(self, LSM_FAULT_BROWNOUT)) {
        lsm_virtual_reset(self->chip, TRUE);
        lsm_virtual_reset(self->chip, FALSE);
    }
    return !lasts(self, LSM_FAULT_UNPLUG) && !lasts(self, LSM_FAULT_ABSENT) && !strikes(self, LSM_FAULT_DROP);
}

static void exchange(VirtualBridge *self, const LsmTransfer *transfer)
{
    for (gsize i = 0; i < transfer->command_size; i++)
        lsm_virtual_write(self->chip, FALSE, transfer->command[i]);
    for (gsize i = 0; i < transfer->size; i++) {
        guint8 noise = strikes(self, LSM_FAULT_FLIP) && i == transfer->size / 2 ? 0x04 : 0;

        if (transfer->in)
            transfer->in[i] = lsm_virtual_read(self->chip) ^ noise;
        else
            lsm_virtual_write(self->chip, TRUE, transfer->out[i] ^ noise);
    }
}

static gboolean virtual_transfer(LsmBridge *bridge, const LsmTransfer *transfer, GError **error)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (transfer->in && !self->target.reads_on_serial && bridge->wire != LSM_WIRE_8080)
        return lsm_fail(error, LSM_ERROR_REFUSED, "a TFT's registers cannot be read on a serial wire");
    if (transfer->in)
        memset(transfer->in, 0xFF, transfer->size);
    if (begin_step(self))
        exchange(self, transfer);
    if (transfer->in && lasts(self, LSM_FAULT_SHORT_READ))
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
    gboolean busy = lasts(self, LSM_FAULT_STUCK_BUSY) ||
                    (lsm_virtual_busy(self->chip) && !lasts(self, LSM_FAULT_NO_BUSY));

    /* Without a panel the adapter's pull-up wins. */
    *high = lasts(self, LSM_FAULT_ABSENT) || (self->target.busy == LSM_BUSY_LOW ? !busy : busy);
    return virtual_flush(bridge, error);
}

static gint64 virtual_advance(LsmBridge *bridge, gint64 microseconds)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    if (self->setup.realtime && microseconds)
        g_usleep(microseconds);
    return lsm_virtual_advance(self->chip, microseconds);
}

static void virtual_supply(LsmBridge *bridge, gboolean on)
{
    VirtualBridge *self = (VirtualBridge *)bridge;

    lsm_virtual_supply(self->chip, on && self->setup.fault != LSM_FAULT_NO_SUPPLY);
}

static void virtual_close(LsmBridge *bridge)
{
    lsm_virtual_free(((VirtualBridge *)bridge)->chip);
    g_free(bridge);
}

/* Opening by name, and the options for that, are in core/connect/virtual.c. */
static const LsmBridgeDriver driver = {
    .name = "virtual",
    .close = virtual_close,
    .transfer = virtual_transfer,
    .reset = virtual_reset,
    .busy = virtual_busy,
    .flush = virtual_flush,
    .advance = virtual_advance,
    .supply = virtual_supply,
};

LsmWire lsm_virtual_wire(const LsmTarget *target)
{
    return !target->reads_on_serial && target->has_8080 ? LSM_WIRE_8080 : target->wire;
}

LsmBridge *lsm_virtual_bridge_new(LsmVirtual *chip, const LsmVirtualSetup *setup)
{
    VirtualBridge *self = g_new(VirtualBridge, 1);
    LsmVirtualTraits *traits = lsm_virtual_traits(chip);

    *self = (VirtualBridge){
        .base = {.driver = &driver, .wire = setup->wire},
        .chip = chip,
        .target = lsm_controller_target(lsm_virtual_controller(chip)),
        .setup = *setup,
    };
    traits->weak_otp = setup->fault == LSM_FAULT_WEAK_OTP;
    traits->hides_otp = setup->fault == LSM_FAULT_HIDDEN_OTP;
    traits->hides_lut = setup->fault == LSM_FAULT_HIDDEN_LUT;
    traits->start_ms = setup->fault == LSM_FAULT_SLOW_START ? SLOW_START_MS : 0;
    traits->longest_reset_ms = setup->fault == LSM_FAULT_POWER_SWITCH ? POWER_SWITCH_MS : 0;
    return &self->base;
}

LsmVirtual *lsm_virtual_bridge_chip(LsmBridge *bridge)
{
    return ((VirtualBridge *)bridge)->chip;
}

guint lsm_virtual_bridge_steps(const LsmBridge *bridge)
{
    return ((const VirtualBridge *)bridge)->steps;
}
