/* Implements the rules temperature-gap, range-empty, range-shadowed and series-outdated, and checks that the
 * waveforms in the slots have what a burn needs. */
#include "core/project/check/slots.h"

#include "core/project/check/coverage.h"
#include "core/project/otp.h"
#include "core/project/series-state.h"

static LsmText degrees(int temperature, LsmText (*format)(double, int))
{
    return format((double)temperature / LSM_DEGREE, 4);
}

static void report_gap(const LsmProject *project, guint mode, const LsmSpan *gap, gboolean in_operation,
                       GPtrArray *findings)
{
    g_autofree char *where = lsm_span_describe(project->chip, gap->low, gap->high);
    /* The range is in the key, so that a waiver of one gap does not hide the next. */
    g_autofree char *key = g_strdup_printf("mode%u:%s:%s", mode, degrees(gap->low, lsm_number).text,
                                           degrees(gap->high, lsm_number).text);
    LsmFinding *finding = lsm_findings_add(
        findings, "temperature-gap", in_operation ? LSM_SEVERITY_ERROR : LSM_SEVERITY_WARNING, NULL, key,
        "no slot serves mode %u %s, %s the operating range of %s to %s °C; there the display does not update",
        mode, where, in_operation ? "within" : "outside",
        degrees(project->panel.min_temperature, lsm_pretty).text,
        degrees(project->panel.max_temperature, lsm_pretty).text);

    lsm_finding_advise(finding, "widen a neighbouring range or add a slot; a range serves low < T ≤ high, so "
                                "it leaves out its own low end");
}

static void check_gaps(const LsmProject *project, guint mode, GPtrArray *findings)
{
    g_autoptr(GArray) spans = lsm_otp_coverage(project, mode);

    for (guint i = 0; i < spans->len; i++) {
        const LsmSpan *span = &g_array_index(spans, LsmSpan, i);
        LsmSpan part;

        if (span->slot >= 0)
            continue;
        if (lsm_span_in_operation(project, span, &part))
            report_gap(project, mode, &part, TRUE, findings);
        else if (i > 0 && i + 1 < spans->len)
            report_gap(project, mode, span, FALSE, findings);
    }
}

static void check_slot(const LsmProject *project, guint index, GPtrArray *findings)
{
    const LsmSlot *slot = lsm_project_slot(project, index);
    g_autofree char *key = g_strdup_printf("slot%u", index);
    g_autofree char *where = lsm_span_describe(project->chip, slot->low, slot->high);
    guint mode = lsm_otp_slot_mode(project, index);
    gboolean first_wins = lsm_otp_first_match_wins(project->chip);

    if (slot->low >= slot->high) {
        /* That is how an unused slot looks. */
        if (!slot->waveform)
            return;
        lsm_finding_advise(lsm_findings_add(findings, "range-empty", LSM_SEVERITY_WARNING, NULL, key,
                                            "slot %u (%s) is never loaded: no temperature is %s", index,
                                            slot->waveform, where),
                           slot->low > slot->high ? "swap the two ends"
                                                  : "widen the range, or remove the slot");
    } else if (!lsm_otp_slot_wins(project, index)) {
        lsm_finding_advise(lsm_findings_add(findings, "range-shadowed", LSM_SEVERITY_WARNING, NULL, key,
                                            "slot %u (%s, %s) is never loaded: the %s match wins, and %s "
                                            "slots of mode %u, such as slot %d, cover all of its range",
                                            index, slot->waveform ? slot->waveform : "blank", where,
                                            first_wins ? "first" : "last", first_wins ? "earlier" : "later",
                                            mode, lsm_otp_select(project, slot->high, mode)),
                           "move it %s them, narrow their ranges, or remove it",
                           first_wins ? "before" : "after");
    } else if (!slot->waveform) {
        lsm_finding_advise(
            lsm_findings_add(findings, "no-frames", LSM_SEVERITY_ERROR, NULL, key,
                             "slot %u is blank but is loaded %s; there the display does not update", index,
                             where),
            "give the slot a waveform, or remove it");
    }
}

static const char *first_unknown_key(const LsmWaveform *wf)
{
    LsmRegisterList registers = lsm_chip_registers(wf->chip);

    for (guint i = 0; i < registers.count; i++) {
        if (!lsm_waveform_knows(wf, registers.items[i]))
            return lsm_register_key(wf->chip, registers.items[i]);
    }
    return NULL;
}

static void check_burnable(const LsmWaveform *wf, GPtrArray *findings)
{
    g_autofree char *missing = lsm_waveform_unknown_registers(wf);

    if (missing)
        lsm_finding_advise(
            lsm_findings_add(findings, "unknown-voltages", LSM_SEVERITY_WARNING, wf->name,
                             first_unknown_key(wf),
                             "the waveform is in an OTP slot but came without %s; no image can "
                             "be made, since they are never invented",
                             missing),
            "set them from the driver's code or the panel's datasheet");
    if (wf->mode_guessed && wf->chip->has_mode_bits)
        lsm_finding_advise(
            lsm_findings_add(findings, "mode-guessed", LSM_SEVERITY_WARNING, wf->name, "mode",
                             "display mode %u is a guess, and it becomes the mode bit of an OTP "
                             "slot; with the wrong bit the chip loads the slot for the wrong updates",
                             wf->mode),
            "%s", wf->chip->family->otp->wording.mode_advice);
}

void lsm_check_slots(const LsmProject *project, GPtrArray *findings)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (guint mode = 1; mode <= 2; mode++) {
        if (lsm_otp_uses_mode(project, mode))
            check_gaps(project, mode, findings);
    }
    for (guint i = 0; i < project->slots->len; i++) {
        LsmWaveform *wf = lsm_project_slot_waveform(project, i);

        check_slot(project, i, findings);
        if (wf && g_hash_table_add(seen, wf))
            check_burnable(wf, findings);
    }

    const LsmOtpMap *map = lsm_otp_map(project->chip);
    if (map && map->check)
        map->check(project, findings);
}

void lsm_check_series(const LsmProject *project, GPtrArray *findings)
{
    g_autoptr(GPtrArray) anchors = g_ptr_array_new();
    guint outdated[LSM_MAX_SLOTS] = {0};

    for (guint slot = 0; slot < project->slots->len; slot++) {
        const LsmWaveform *member = lsm_project_slot_waveform(project, slot);
        const LsmWaveform *anchor = member ? lsm_series_changed_anchor(project, member) : NULL;
        guint index = anchors->len;

        if (!anchor)
            continue;
        if (!g_ptr_array_find(anchors, anchor, &index))
            g_ptr_array_add(anchors, (gpointer)anchor);
        outdated[index]++;
    }
    for (guint i = 0; i < anchors->len; i++) {
        const LsmWaveform *anchor = anchors->pdata[i];
        LsmFinding *finding = lsm_findings_add(
            findings, "series-outdated", LSM_SEVERITY_WARNING, anchor->name, NULL,
            "the waveform has changed since its temperature series was made, and %u OTP %s the old "
            "version; the refresh would change abruptly from one temperature range to the next",
            outdated[i], outdated[i] == 1 ? "slot still follows" : "slots still follow");

        lsm_finding_advise(finding, "rebuild the series, as `lutsmith mend` does");
    }
}
