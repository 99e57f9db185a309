/* Puts the change in length, net drive and slots between two versions of a project into words. */
#include "core/project/tune/summary.h"

#include "core/project/otp.h"
#include "core/waveform/timing.h"
#include "core/waveform/tune/balance.h"

static char *length_text(const LsmProject *project, const LsmWaveform *wf)
{
    LsmTotals totals = lsm_waveform_totals(wf, &project->panel);
    if (totals.basis == LSM_BASIS_UNKNOWN)
        return g_strdup_printf("%" G_GUINT64_FORMAT " frames", totals.frames);
    return g_strdup_printf("%" G_GUINT64_FORMAT " frames, %s (%s)", totals.frames,
                           lsm_pretty_duration(totals.ms).text, lsm_basis_name(totals.basis));
}

static char *drive_text(const LsmProject *project, const LsmWaveform *wf)
{
    LsmCycle cycles[LSM_PIXEL_LUTS];
    GString *text = g_string_new(NULL);
    for (guint i = 0, n = lsm_waveform_cycles(wf, &project->panel, cycles); i < n; i++) {
        g_autofree char *label = lsm_cycle_label(wf, &cycles[i]);
        if (cycles[i].net_volt_frames != 0)
            g_string_append_printf(text, "%s%s %s", text->len ? ", " : "", label,
                                   lsm_pretty_signed(cycles[i].net_volt_frames, 1).text);
    }
    g_string_append(text, text->len ? " V·frames" : "0");
    return g_string_free(text, FALSE);
}

static void append_change(GString *line, char *(*text_of)(const LsmProject *, const LsmWaveform *),
                          const LsmProject *before, const LsmProject *after, const LsmWaveform *wf)
{
    const LsmWaveform *old = lsm_project_find(before, wf->name);
    g_autofree char *was = old ? text_of(before, old) : NULL;
    g_autofree char *now = text_of(after, wf);
    if (was && !g_str_equal(was, now))
        g_string_append_printf(line, "%s → ", was);
    g_string_append(line, now);
}

static gboolean same_slots(const LsmProject *a, const LsmProject *b)
{
    for (guint i = 0; i < MIN(a->slots->len, b->slots->len); i++) {
        const LsmSlot *x = lsm_project_slot(a, i), *y = lsm_project_slot(b, i);
        if (x->low != y->low || x->high != y->high || g_strcmp0(x->waveform, y->waveform) != 0)
            return FALSE;
    }
    return a->slots->len == b->slots->len;
}

GStrv lsm_change_summary(const LsmProject *before, const LsmProject *after)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    g_autoptr(GString) line = g_string_new(NULL);
    for (guint i = 0; i < after->waveforms->len; i++) {
        const LsmWaveform *wf = after->waveforms->pdata[i], *old = lsm_project_find(before, wf->name);
        if (old && lsm_waveform_equal(old, wf))
            continue;
        g_string_printf(line, "%s%s: ", wf->name, old ? "" : " (new)");
        append_change(line, length_text, before, after, wf);
        g_string_append(line, "; net drive ");
        append_change(line, drive_text, before, after, wf);
        g_strv_builder_add(lines, line->str);
    }
    for (guint i = 0; i < after->slots->len && !same_slots(before, after); i++) {
        const LsmSlot *slot = lsm_project_slot(after, i);
        g_string_printf(line, "slot %u: above %s up to %s °C, mode %u, %s", i,
                        lsm_pretty((double)slot->low / LSM_DEGREE, 2).text,
                        lsm_pretty((double)slot->high / LSM_DEGREE, 2).text, lsm_otp_slot_mode(after, i),
                        slot->waveform ? slot->waveform : "blank");
        g_strv_builder_add(lines, line->str);
    }
    return g_strv_builder_end(lines);
}

static char *note_line(const GPtrArray *notes, guint first)
{
    const LsmFinding *note = notes->pdata[first];
    GString *line = g_string_new(lsm_severity_name(note->severity));
    const char *separator = ": ";
    for (guint i = first; i < notes->len; i++) {
        const LsmFinding *other = notes->pdata[i];
        if (other->subject && g_str_equal(other->message, note->message)) {
            g_string_append_printf(line, "%s%s", separator, other->subject);
            separator = ", ";
        }
    }
    g_string_append_printf(line, ": %s", note->message);
    return g_string_free(line, FALSE);
}

GStrv lsm_notes_summary(const GPtrArray *notes)
{
    g_autoptr(GStrvBuilder) lines = g_strv_builder_new();
    g_autoptr(GHashTable) said = g_hash_table_new(g_str_hash, g_str_equal);
    for (int severity = LSM_SEVERITY_ERROR; severity >= LSM_SEVERITY_NOTE; severity--) {
        for (guint i = 0; i < notes->len; i++) {
            const LsmFinding *note = notes->pdata[i];
            if ((int)note->severity != severity || !g_hash_table_add(said, note->message))
                continue;
            g_autofree char *line = note_line(notes, i);
            g_strv_builder_add(lines, line);
        }
    }
    return g_strv_builder_end(lines);
}
