/* The pins, the clock and the OTP cells of a virtual chip. What a byte means is left to its family's model.
 */
#include "core/device/virtual/model.h"

#include "core/device/virtual/glass.h"

#include <string.h>

static const LsmVirtualModel *model_of(const LsmVirtual *self)
{
    return self->chip.family->virtual_chip;
}

static gboolean has_busy_pin(const LsmVirtual *self)
{
    return lsm_controller_target(self->chip).busy != LSM_BUSY_NO_PIN;
}

static void reset_registers(LsmVirtual *self)
{
    self->command = LSM_UNSET;
    self->busy_until = 0;
    self->busy_until_reset = FALSE;
    model_of(self)->reset(self);
}

void lsm_virtual_blank_otp(LsmController chip, LsmVirtualOtp *otp)
{
    memset(otp, chip.family->virtual_chip->blank_byte, sizeof *otp);
    otp->fired = FALSE;
}

LsmVirtual *lsm_virtual_new_for(LsmController chip)
{
    LsmVirtual *self = g_new0(LsmVirtual, 1);

    self->chip = chip;
    self->traits =
        (LsmVirtualTraits){.vcom_volts = LSM_VIRTUAL_VCOM_VOLTS, .speed = 1, .glass = LSM_GLASS_CHOICE_INIT};
    self->celsius = 25;
    self->registers = g_malloc0(model_of(self)->registers_size);
    lsm_virtual_blank_otp(chip, &self->otp);
    if (chip.epd) {
        self->ram = g_malloc0_n(2, (gsize)chip.epd->sources * chip.epd->gates / 8);
        lsm_virtual_add_glass(self);
    } else {
        self->ram = g_malloc0_n(3, (gsize)chip.tft->width * chip.tft->height);
    }
    reset_registers(self);
    return self;
}

void lsm_virtual_free(LsmVirtual *self)
{
    if (!self)
        return;
    g_free(self->complaint);
    g_free(self->registers);
    g_free(self->ram);
    g_free(self->glass);
    g_free(self);
}

LsmController lsm_virtual_controller(const LsmVirtual *self)
{
    return self->chip;
}

void lsm_virtual_complain(LsmVirtual *self, const char *format, ...)
{
    va_list args;

    if (self->complaint)
        return;
    va_start(args, format);
    self->complaint = g_strdup_vprintf(format, args);
    va_end(args);
}

char *lsm_virtual_take_complaint(LsmVirtual *self)
{
    return g_steal_pointer(&self->complaint);
}

static void complain_if_programming(LsmVirtual *self, const char *what)
{
    if (self->now < self->programming_until)
        lsm_virtual_complain(self, "%s while the OTP was being programmed", what);
}

void lsm_virtual_occupy(LsmVirtual *self, double ms)
{
    self->busy_until = MAX(self->busy_until, self->now) + (gint64)(ms * 1000);
}

void lsm_virtual_program(LsmVirtual *self, guint8 *otp, const guint8 *bytes, gsize size, guint ms)
{
    guint8 blank = model_of(self)->blank_byte;
    gboolean weak = self->traits.weak_otp;

    for (gsize i = 0; i < size; i++) {
        guint8 wanted = bytes[i] ^ blank, burnt = otp[i] ^ blank;

        /* Weak OTP loses the lowest bit of the first byte that has any to burn. */
        burnt |= weak ? wanted & (wanted - 1) : wanted;
        otp[i] = burnt ^ blank;
        weak = weak && !wanted;
    }
    self->programming_until = self->now + (gint64)ms * 1000;
}

void lsm_virtual_reset(LsmVirtual *self, gboolean active)
{
    gint64 longest = (gint64)self->traits.longest_reset_ms * 1000;

    if (self->in_reset && !active && has_busy_pin(self)) {
        gboolean hangs = longest && self->now - self->reset_since > longest;

        self->busy_until = hangs ? G_MAXINT64 : self->now + (gint64)self->traits.start_ms * 1000;
    }
    self->in_reset = active;
    if (!active)
        return;
    self->reset_since = self->now;
    complain_if_programming(self, "RESET fell");
    self->programming_until = 0;
    reset_registers(self);
}

void lsm_virtual_write(LsmVirtual *self, gboolean data, guint8 byte)
{
    if (self->in_reset) {
        lsm_virtual_complain(self, "a byte came while RESET was low");
        return;
    }
    /* A chip that has a BUSY pin is busy while it programs, and its model knows what it takes then. */
    if (self->now < self->programming_until && !has_busy_pin(self))
        complain_if_programming(self, "a byte came");
    (data ? model_of(self)->data : model_of(self)->command)(self, byte);
}

guint8 lsm_virtual_read(LsmVirtual *self)
{
    /* Nothing drives the line, and the bridge's pull-up wins. */
    if (self->command == LSM_UNSET)
        return 0xFF;
    return model_of(self)->read(self);
}

gboolean lsm_virtual_busy(const LsmVirtual *self)
{
    return self->busy_until_reset || self->now < self->busy_until;
}

gint64 lsm_virtual_advance(LsmVirtual *self, gint64 microseconds)
{
    self->now += microseconds;
    return self->now;
}

void lsm_virtual_supply(LsmVirtual *self, gboolean on)
{
    if (!on)
        complain_if_programming(self, "the programming supply went off");
    self->supply = on;
}

void lsm_virtual_set_temperature(LsmVirtual *self, double celsius)
{
    self->celsius = celsius;
}

LsmVirtualTraits *lsm_virtual_traits(LsmVirtual *self)
{
    return &self->traits;
}

const LsmVirtualOtp *lsm_virtual_otp(const LsmVirtual *self)
{
    return &self->otp;
}

guint lsm_virtual_firings(const LsmVirtual *self)
{
    return self->firings;
}

LsmImage *lsm_virtual_image(const LsmVirtual *self)
{
    return model_of(self)->image(self);
}
