/* Reports what a tuning aid changed, as text or as JSON. */
#include "app/cli/tune/edit.h"

#include "core/project/otp.h"
#include "core/project/tune/summary.h"
#include "core/waveform/timing.h"
#include "core/waveform/tune/balance.h"

#include <stdio.h>

static void json_state(JsonBuilder *json, const char *key, const LsmProject *project, const LsmWaveform *wf)
{
    if (!wf) {
        lsm_json_string(json, key, NULL);
        return;
    }
    LsmTotals totals = lsm_waveform_totals(wf, &project->panel);
    LsmCycle cycles[LSM_PIXEL_LUTS];
    lsm_json_object(json, key);
    lsm_json_number(json, "mode", wf->mode);
    lsm_json_number(json, "frames", (double)totals.frames);
    lsm_json_number(json, "duration_ms", lsm_round(totals.ms, 3));
    lsm_json_string(json, "duration_basis", lsm_basis_name(totals.basis));
    lsm_json_array(json, "cycles");
    for (guint i = 0, n = lsm_waveform_cycles(wf, &project->panel, cycles); i < n; i++) {
        g_autofree char *label = lsm_cycle_label(wf, &cycles[i]);
        lsm_json_object(json, NULL);
        lsm_json_string(json, "name", label);
        lsm_json_number(json, "net_volt_frames", cycles[i].net_volt_frames);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void json_slots(JsonBuilder *json, const LsmProject *project)
{
    lsm_json_array(json, "slots");
    for (guint i = 0; i < project->slots->len; i++) {
        const LsmSlot *slot = lsm_project_slot(project, i);
        lsm_json_object(json, NULL);
        lsm_json_number(json, "low", (double)slot->low / LSM_DEGREE);
        lsm_json_number(json, "high", (double)slot->high / LSM_DEGREE);
        lsm_json_string(json, "waveform", slot->waveform);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void json_ink(JsonBuilder *json, const LsmInk *ink)
{
    lsm_json_object(json, "ink");
    lsm_json_number(json, "black", ink->black);
    lsm_json_number(json, "white", ink->white);
    lsm_json_number(json, "black_travel", ink->black_travel);
    lsm_json_number(json, "white_travel", ink->white_travel);
    lsm_json_number(json, "curve", ink->curve);
    lsm_json_number(json, "residual", ink->residual);
    json_builder_end_object(json);
}

static void print_json(const LsmProject *before, const LsmProject *after, const GPtrArray *notes,
                       const char *written)
{
    g_autoptr(JsonBuilder) json = lsm_json_new();
    lsm_json_string(json, "chip", lsm_project_chip_name(after));
    lsm_json_boolean(json, "changed", !lsm_project_equal(before, after));
    lsm_json_string(json, "written", written);
    lsm_json_array(json, "waveforms");
    for (guint i = 0; i < after->waveforms->len; i++) {
        const LsmWaveform *wf = after->waveforms->pdata[i], *old = lsm_project_find(before, wf->name);
        if (old && lsm_waveform_equal(old, wf))
            continue;
        lsm_json_object(json, NULL);
        lsm_json_string(json, "name", wf->name);
        json_state(json, "before", before, old);
        json_state(json, "after", after, wf);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_slots(json, after);
    if (after->chip && after->panel.ink.residual >= 0)
        json_ink(json, &after->panel.ink);
    lsm_json_array(json, "notes");
    for (guint i = 0; i < notes->len; i++) {
        const LsmFinding *note = notes->pdata[i];
        lsm_json_object(json, NULL);
        lsm_json_string(json, "kind", note->rule);
        lsm_json_string(json, "severity", lsm_severity_name(note->severity));
        lsm_json_string(json, "waveform", note->subject);
        lsm_json_string(json, "message", note->message);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lsm_json_print(json);
}

void lsm_cli_report_change(const LsmCli *cli, const LsmProject *before, const LsmProject *after,
                           const GPtrArray *notes, const char *written)
{
    /* The report must not mix with a project on standard output. */
    gboolean piped = g_strcmp0(written, "-") == 0;
    if (cli->json && !piped) {
        print_json(before, after, notes, written);
        return;
    }
    FILE *out = piped ? stderr : stdout;
    g_auto(GStrv) lines = lsm_change_summary(before, after);
    for (char **line = lines; *line; line++)
        fprintf(out, "%s\n", *line);
    g_auto(GStrv) remarks = lsm_notes_summary(notes);
    for (char **line = remarks; *line; line++)
        fprintf(out, "%s\n", *line);
    if (written && !piped)
        fprintf(out, "Wrote %s\n", written);
    else if (!written)
        fputs(lsm_project_equal(before, after) ? "Nothing to change\n" : "Dry run: nothing was written\n",
              out);
}
