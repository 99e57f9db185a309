#include "core/device/virtual/model.h"

#include <string.h>

static void reset_registers(LsmVirtual *self)
{
    self->command = LSM_UNSET;
    self->busy_until = 0;
    if (self->chip.epd)
        lsm_virtual_epd_reset(self);
    else
        lsm_virtual_tft_reset(self);
}

LsmVirtual *lsm_virtual_new(const char *chip, GError **error)
{
    LsmController found;
    if (!lsm_controller_find(chip, &found, error))
        return NULL;

    LsmVirtual *self = g_new0(LsmVirtual, 1);
    self->chip = found;
    self->traits =
        (LsmVirtualTraits){.vcom = LSM_VIRTUAL_SENSED_VCOM, .speed = 1, .glass = LSM_GLASS_CHOICE_INIT};
    self->celsius = 25;
    self->shown[X] = found.epd ? found.epd->sources : found.tft->width;
    self->shown[Y] = found.epd ? found.epd->gates : found.tft->height;

    gsize pixels = (gsize)self->shown[X] * self->shown[Y];
    self->ram = g_malloc0(found.epd ? 2 * pixels / 8 : 3 * pixels);
    if (found.epd) {
        self->panel = lsm_panel_default(found.epd);
        self->glass = memset(g_malloc(pixels), GLASS_WHITE, pixels);
    }
    reset_registers(self);
    return self;
}

void lsm_virtual_free(LsmVirtual *self)
{
    if (!self)
        return;
    g_free(self->complaint);
    g_free(self->ram);
    g_free(self->glass);
    g_free(self);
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

static void mind_programming(LsmVirtual *self, const char *what)
{
    if (self->now < self->programming_until)
        lsm_virtual_complain(self, "%s while the OTP was being programmed", what);
}

void lsm_virtual_program(LsmVirtual *self, guint8 *otp, const guint8 *bytes, gsize size, guint ms)
{
    gboolean weak = self->traits.weak_otp;

    for (gsize i = 0; i < size; i++) {
        otp[i] |= weak ? bytes[i] & (bytes[i] - 1) : bytes[i];
        weak = weak && !bytes[i];
    }
    self->programming_until = self->now + (gint64)ms * 1000;
}

void lsm_virtual_reset(LsmVirtual *self, gboolean active)
{
    gint64 longest = (gint64)self->traits.longest_reset_ms * 1000;

    if (self->in_reset && !active && self->chip.epd) {
        gboolean hangs = longest && self->now - self->reset_since > longest;

        self->busy_until = hangs ? G_MAXINT64 : self->now + (gint64)self->traits.start_ms * 1000;
    }
    self->in_reset = active;
    if (!active)
        return;
    self->reset_since = self->now;
    mind_programming(self, "RESET fell");
    self->programming_until = 0;
    reset_registers(self);
}

void lsm_virtual_write(LsmVirtual *self, gboolean data, guint8 byte)
{
    if (self->in_reset)
        lsm_virtual_complain(self, "a byte came while RESET was low");
    else if (self->chip.epd)
        (data ? lsm_virtual_epd_data : lsm_virtual_epd_command)(self, byte);
    else {
        mind_programming(self, "a byte came");
        (data ? lsm_virtual_tft_data : lsm_virtual_tft_command)(self, byte);
    }
}

guint8 lsm_virtual_read(LsmVirtual *self)
{
    /* Nothing drives the line, and the bridge's pull-up wins. */
    if (self->command == LSM_UNSET)
        return 0xFF;
    return self->chip.epd ? lsm_virtual_epd_read(self) : lsm_virtual_tft_read(self);
}

gboolean lsm_virtual_busy(const LsmVirtual *self)
{
    return self->epd.asleep || self->now < self->busy_until;
}

gint64 lsm_virtual_advance(LsmVirtual *self, gint64 microseconds)
{
    self->now += microseconds;
    return self->now;
}

void lsm_virtual_supply(LsmVirtual *self, gboolean on)
{
    if (!on)
        mind_programming(self, "the programming supply went off");
    self->supply = on;
}

void lsm_virtual_set_temperature(LsmVirtual *self, double celsius)
{
    self->celsius = celsius;
}

void lsm_virtual_set_panel(LsmVirtual *self, const LsmPanel *panel)
{
    self->panel = lsm_virtual_choose_glass(&self->traits.glass, self->chip.epd, panel);
    /* Its frames come from its own oscillator, whatever was measured on another chip. */
    self->panel.n_rates = 0;
    self->has_panel = TRUE;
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
    return self->chip.epd ? lsm_virtual_epd_glass(self) : lsm_virtual_tft_glass(self);
}

/* Whether it has wrapped. */
static gboolean step_axis(Counter *counter, guint axis)
{
    guint low = MIN(counter->start[axis], counter->end[axis]);
    guint high = MAX(counter->start[axis], counter->end[axis]);
    guint *at = &counter->at[axis];
    gboolean wraps = counter->up[axis] ? *at >= high : *at <= low;

    if (counter->up[axis])
        *at = wraps ? low : *at + 1;
    else
        *at = wraps ? high : *at - 1;
    return wraps;
}

void lsm_counter_step(Counter *counter)
{
    if (step_axis(counter, counter->y_first ? Y : X))
        step_axis(counter, counter->y_first ? X : Y);
}

gboolean lsm_counter_is_inside(const Counter *counter, guint width, guint height)
{
    for (guint axis = X; axis <= Y; axis++) {
        guint high = MAX(counter->start[axis], counter->end[axis]);

        if (high >= (axis == X ? width : height) || counter->at[axis] > high ||
            counter->at[axis] < MIN(counter->start[axis], counter->end[axis]))
            return FALSE;
    }
    return TRUE;
}
