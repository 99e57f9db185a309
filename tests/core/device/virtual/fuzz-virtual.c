/* Any input, as a state file, as a bridge's options and as traffic on the pins. */
#include "core/bus/bridge.h"
#include "core/connect/bridges.h"
#include "core/connect/virtual.h"
#include "core/device/virtual/controller.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const chips[] = {"ssd1675a", "ssd1680", "ssd1683", "ssd1283a", "ssd1675b", "ssd1298"};
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autofree char *saved = lsm_virtual_state_chip(bytes);
    g_autofree char *spec = size ? g_strndup((const char *)data, size) : g_strdup("");
    const LsmBridgeDriver *driver = NULL;
    /* Parsed only: opening it could reach real hardware. */
    g_autoptr(GHashTable) options = lsm_bridge_parse(spec, &driver, NULL);
    g_autoptr(LsmVirtual) chip =
        lsm_virtual_new(saved ? saved : chips[size ? data[0] % G_N_ELEMENTS(chips) : 0], NULL);

    g_assert(!options == !driver);
    lsm_virtual_restore(chip, bytes, NULL);
    /* Pairs of what to do and a byte. */
    for (size_t i = 1; i + 1 < MIN(size, 1024); i += 2) {
        guint action = data[i] % 8;

        if (action == 0)
            lsm_virtual_advance(chip, (gint64)data[i + 1] * G_USEC_PER_SEC);
        else if (action == 1)
            lsm_virtual_read(chip);
        else if (action == 2)
            lsm_virtual_supply(chip, data[i + 1] & 1);
        for (guint count = action == 7 ? data[i] / 8 + 1 : action > 2; count; count--)
            lsm_virtual_write(chip, action > 4, data[i + 1]);
    }
    lsm_image_free(lsm_virtual_image(chip));
    return 0;
}
