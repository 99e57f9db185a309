/* Has a family probe its chip, and puts the readings into words. */
#include "core/device/probe.h"

#include "core/base/number.h"
#include "core/device/family.h"
#include "core/waveform/rail.h"

gboolean lsm_probe(LsmLink *link, LsmProbe *probe, GError **error)
{
    *probe = (LsmProbe){0};
    return lsm_confirm_chip(link, &probe->identity, error) &&
           link->chip.family->jobs->probe(link, probe, error);
}

gboolean lsm_probe_any(LsmLink *link, LsmProbe *probe, GError **error)
{
    *probe = (LsmProbe){0};
    if (!lsm_identify(link, &probe->identity, error))
        return FALSE;
    if (probe->identity.verdict == LSM_IDENTITY_MISMATCH) {
        link->chip = lsm_controller_of_epd(probe->identity.found);
        probe->identity.expected = probe->identity.found;
        probe->identity.verdict = LSM_IDENTITY_MATCH;
    }
    return link->chip.family->jobs->probe(link, probe, error);
}

static LsmProbeReading *add_reading(LsmProbe *probe, const char *key, const char *title)
{
    g_assert(probe->n_readings < LSM_MAX_PROBE_READINGS);

    LsmProbeReading *reading = &probe->readings[probe->n_readings++];
    *reading = (LsmProbeReading){.key = key, .title = title};
    return reading;
}

void lsm_probe_add_text(LsmProbe *probe, const char *key, const char *title, const char *text)
{
    LsmProbeReading *reading = add_reading(probe, key, title);

    g_strlcpy(reading->text, text, sizeof reading->text);
}

void lsm_probe_add_number(LsmProbe *probe, const char *key, const char *title, double number,
                          const char *format, ...)
{
    LsmProbeReading *reading = add_reading(probe, key, title);
    va_list args;

    reading->is_number = TRUE;
    reading->number = number;
    va_start(args, format);
    g_vsnprintf(reading->text, sizeof reading->text, format, args);
    va_end(args);
}

char *lsm_vcom_describe(const LsmEpdChip *chip, guint8 code)
{
    return g_strdup_printf("%s V (0x%02X)", lsm_pretty(lsm_rail_volts(chip, LSM_REG_VCOM, code), 3).text,
                           code);
}

char *lsm_probe_describe(LsmController chip, const LsmProbe *probe)
{
    const char *title = lsm_controller_title(chip);

    if (!probe->answered)
        return g_strdup_printf("The bridge is open. An %s gives its device code only on the 8080 bus, so "
                               "whether a panel is there is unknown.",
                               title);

    GString *out = g_string_new(NULL);
    g_autofree char *identity = lsm_identity_describe(&probe->identity);
    if (chip.family->jobs->identify)
        g_string_printf(out, "A panel answers, and is read as an %s.\n%s", title,
                        identity ? identity : "Its type was not asked.");
    else
        g_string_printf(out, "An %s answers.", title);
    for (guint i = 0; i < probe->n_readings; i++)
        g_string_append_printf(out, "\n%s: %s", probe->readings[i].title, probe->readings[i].text);
    return g_string_free(out, FALSE);
}
