/* Reads from a bridge's options which FTDI pin carries which signal. */
#include "core/bus/bridges/ftdi-pins.h"

#include "core/base/error.h"

#define N_PINS 16

static const char *const pin_names[N_PINS + 1] = {"AD0", "AD1", "AD2", "AD3", "AD4", "AD5", "AD6", "AD7",
                                                  "AC0", "AC1", "AC2", "AC3", "AC4", "AC5", "AC6", "AC7"};

enum {
    ABSENT = -1,
    AD0 = 0,
    AC0 = 8,
};

/* `users` says what each pin carries so far. */
static gboolean assign(GHashTable *options, const char *key, int usual, const char *users[N_PINS],
                       guint16 *mask, GError **error)
{
    guint pin = usual;

    *mask = 0;
    if (usual == ABSENT)
        return !g_hash_table_contains(options, key) ||
               lsm_fail(error, LSM_ERROR_USAGE, "bridge option “%s”: this chip and wire have no such pin",
                        key);
    if (!lsm_option_choice(options, key, pin_names, &pin, error))
        return FALSE;
    if (users[pin])
        return lsm_fail(error, LSM_ERROR_USAGE, "%s cannot carry both %s and %s; move one with %s=PIN",
                        pin_names[pin], users[pin], key, key);
    users[pin] = key;
    *mask = 1 << pin;
    return TRUE;
}

gboolean lsm_ftdi_pins(GHashTable *options, const LsmTarget *target, LsmWire wire, LsmFtdiPins *pins,
                       GError **error)
{
    const gboolean parallel = wire == LSM_WIRE_8080;
    const struct {
        const char *key;
        int serial, parallel;
        guint16 *mask;
    } signals[] = {
        {.key = "wr", .serial = ABSENT, .parallel = AC0 + 0, .mask = &pins->wr},
        {.key = "rd", .serial = ABSENT, .parallel = AC0 + 1, .mask = &pins->rd},
        {.key = "cs", .serial = AD0 + 3, .parallel = AC0 + 3, .mask = &pins->cs},
        {.key = "dc", .serial = AD0 + 5, .parallel = AC0 + 2, .mask = &pins->dc},
        {.key = "reset", .serial = AD0 + 6, .parallel = AC0 + 4, .mask = &pins->reset},
        {.key = "busy",
         .serial = target->busy == LSM_BUSY_NO_PIN ? ABSENT : AD0 + 4,
         .parallel = ABSENT,
         .mask = &pins->busy},
    };
    const char *users[N_PINS] = {"the clock", "data out", "data in"};

    for (int pin = AD0; parallel && pin < AC0; pin++)
        users[pin] = "the data bus";
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
        if (!assign(options, signals[i].key, parallel ? signals[i].parallel : signals[i].serial, users,
                    signals[i].mask, error))
            return FALSE;
    }
    return TRUE;
}
