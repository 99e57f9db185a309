#include "core/device/burn/flow.h"

#include "core/base/error.h"
#include "core/device/epd.h"
#include "core/device/probe.h"
#include "core/device/read.h"
#include "core/epd/check/check.h"
#include "core/gamma/power.h"
#include "core/project/otp.h"

#include <string.h>

#define TOKEN_DIGITS 8
#define BYTES_SHOWN 16

const char *const lsm_burn_kinds[] = {"waveforms", "options", "vcom", NULL};

void lsm_burn_plan_free(LsmBurnPlan *plan)
{
    if (!plan)
        return;
    g_clear_pointer(&plan->content, g_bytes_unref);
    g_free(plan->hash);
    g_free(plan->token);
    g_string_free(plan->summary, TRUE);
    g_ptr_array_unref(plan->notes);
    lsm_sequence_free(plan->before);
    lsm_sequence_free(plan->flow);
    lsm_sequence_free(plan->after);
    lsm_sequence_free(plan->rehearsal);
    g_free(plan);
}

static void note(LsmBurnPlan *plan, const char *text)
{
    g_ptr_array_add(plan->notes, g_strdup(text));
}

static gboolean plan_waveforms(LsmBurnPlan *plan, const LsmProject *project, GError **error)
{
    gboolean any_mode_2 = FALSE;

    plan->content = lsm_epd_image_fits_ram(project->chip, error) ? lsm_otp_encode(project, error) : NULL;
    if (!plan->content)
        return FALSE;
    g_string_append_printf(plan->summary, "Image: %zu bytes, with %u of the %u slots in use\n",
                           g_bytes_get_size(plan->content), project->slots->len, project->chip->otp_slots);
    for (guint i = 0; i < project->slots->len; i++) {
        g_autofree char *slot = lsm_slot_describe(project, i);

        g_string_append_printf(plan->summary, "  %s\n", slot);
        any_mode_2 = any_mode_2 || lsm_otp_slot_mode(project, i) == 2;
    }
    note(plan, "The checks assume that command 0x31 brings the OTP into RAM.");
    if (any_mode_2)
        note(plan, "The image does not hold the slots' modes. Burn the options too, or the chip takes every "
                   "slot to be in mode 1.");
    return TRUE;
}

static void plan_options(LsmBurnPlan *plan, const LsmProject *project)
{
    gsize size = project->chip->options_size;
    guint8 bytes[LSM_MAX_OPTIONS + LSM_USER_ID_SIZE] = {0};

    lsm_options_encode(project, bytes);
    memcpy(bytes + size, project->options.user_id, LSM_USER_ID_SIZE);
    plan->content = g_bytes_new(bytes, size + LSM_USER_ID_SIZE);

    g_autofree char *options = lsm_hex_string(bytes, size);
    g_autofree char *user_id = lsm_hex_string(bytes + size, LSM_USER_ID_SIZE);
    g_string_append_printf(plan->summary, "Options: %s\nUser ID: %s\n", options, user_id);
    note(plan,
         "The checks assume that 0x2D and 0x2E show what was written, and that a reset reloads it from OTP.");
    if (lsm_is_blank(bytes, sizeof bytes))
        note(plan, "Every bit is zero, as in a blank chip, so this burn changes nothing.");
}

static gboolean plan_vcom(LsmBurnPlan *plan, const LsmProject *project, const LsmWaveform *wf, GError **error)
{
    const LsmEpdChip *chip = project->chip;
    gboolean fixed = project->panel.vcom != LSM_UNSET;
    guint8 code = fixed ? project->panel.vcom : 0;
    g_autofree char *vcom = fixed ? lsm_vcom_describe(chip, code) : NULL;

    if (fixed && (code < chip->vcom.first || code > chip->vcom.last))
        return lsm_fail(error, LSM_ERROR_REFUSED, "panel.vcom is %s, which is outside the datasheet's range",
                        vcom);
    plan->content = g_bytes_new(&code, fixed ? 1 : 0);
    g_string_append_printf(plan->summary, "VCOM: %s\nPlace: %s\nSensed with: %s\n",
                           fixed ? vcom : "what the chip senses, as panel.vcom is not set",
                           plan->spare_vcom ? "spare" : "default", wf ? wf->name : "an empty waveform");
    if (chip->register_offset[LSM_REG_VCOM])
        note(plan, "On this chip each waveform holds a VCOM of its own, which replaces this one when it is "
                   "loaded.");
    return TRUE;
}

static gboolean plan_tft(LsmBurnPlan *plan, const LsmGamma *gamma, GError **error)
{
    LsmVcomOtp otp = lsm_vcom_otp_plan(gamma);

    if (plan->kind != LSM_BURN_VCOM)
        return lsm_fail(error, LSM_ERROR_USAGE, "an %s's OTP holds only vcom", gamma->chip->title);
    if (!otp.needed)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "there is nothing to burn: the chip starts with VCM = 0x%02X as it is", otp.code);
    if (!otp.possible)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the project says that this OTP has been fired, and it fires only once");

    plan->content = g_bytes_new((guint8[]){otp.code, otp.bits}, 2);
    g_string_append_printf(plan->summary, "VCM: 0x%02X, for VCOMH = %s V\nOTP bits: 0x%02X\n", otp.code,
                           lsm_pretty(lsm_tft_power(gamma).vcomh, 3).text, otp.bits);
    note(plan, "This OTP cannot be read, so it is not known to be blank and the burn cannot be verified.");
    if (otp.needs_vcmr)
        note(plan, "Firmware must write the project's VCMR to R1F at every power-up.");
    return TRUE;
}

static gboolean plan_content(LsmBurnPlan *plan, const LsmProject *project, const LsmWaveform *wf,
                             GError **error)
{
    if (project->gamma)
        return plan_tft(plan, project->gamma, error);
    if (plan->kind == LSM_BURN_WAVEFORMS)
        return plan_waveforms(plan, project, error);
    if (plan->kind == LSM_BURN_VCOM)
        return plan_vcom(plan, project, wf, error);
    plan_options(plan, project);
    return TRUE;
}

static gboolean check_project(LsmBurnPlan *plan, const LsmBurnRequest *request, GPtrArray *findings,
                              GError **error)
{
    lsm_project_check(request->project, findings);

    guint errors = lsm_findings_count(findings, LSM_SEVERITY_ERROR);
    guint warnings = lsm_findings_count(findings, LSM_SEVERITY_WARNING);
    guint count = errors ? errors : warnings;
    const char *plural = count == 1 ? "" : "s";
    if (errors || (warnings && request->strict))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "a burn needs a clean check, and this project has %u %s%s to mend or waive", count,
                        errors ? "error" : "warning", plural);
    if (warnings)
        g_ptr_array_add(plan->notes, g_strdup_printf("The check gives %u warning%s.", count, plural));
    return TRUE;
}

static void print_steps(const LsmBurnPlan *plan, gsize limit, GString *out)
{
    lsm_sequence_print(plan->before, limit, out);
    lsm_sequence_print(plan->flow, limit, out);
    lsm_sequence_print(plan->after, limit, out);
}

static void seal(LsmBurnPlan *plan)
{
    g_autoptr(GString) all = g_string_new(NULL);

    plan->hash = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, plan->content);
    g_string_printf(all, "%s %s %s\n", lsm_controller_name(plan->chip), lsm_burn_kinds[plan->kind],
                    plan->hash);
    print_steps(plan, 0, all);

    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, all->str, -1);
    plan->token = g_strdup_printf("%s-%.*s", lsm_controller_name(plan->chip), TOKEN_DIGITS, digest);
    g_string_append_printf(plan->summary, "SHA-256: %s\nFlow: %s\n", plan->hash,
                           plan->by_vendor ? "the vendor's, which ran correctly on a virtual chip"
                           : lsm_burn_is_assumed(plan)
                               ? "ASSUMED from the SSD1675A's; this chip's datasheet has none"
                               : "the datasheet's");
    note(plan, "No burn by this program has been tried on hardware. Burn a spare panel first.");
}

static gboolean plan_steps(LsmBurnPlan *plan, const LsmBurnRequest *request, const LsmWaveform *wf,
                           GError **error)
{
    g_autoptr(LsmSequence) bare = lsm_burn_flow(plan, request->project, wf);

    plan->before = lsm_burn_before(plan);
    plan->after = lsm_burn_after(plan);
    plan->flow = lsm_burn_guard(plan, bare);
    /* Never from the vendor's steps: an undocumented command among them might program. */
    plan->rehearsal = lsm_burn_rehearsal(plan, plan->flow);
    if (request->vendor) {
        lsm_sequence_free(plan->flow);
        plan->flow = lsm_burn_adopt(plan, request->vendor, error);
    }
    return plan->flow != NULL;
}

static LsmBurnPlan *make_plan(const LsmBurnRequest *request, GPtrArray *findings, GError **error)
{
    const LsmProject *project = request->project;
    const LsmWaveform *wf = request->wf || !project->chip ? request->wf : lsm_sensing_waveform(project);
    g_autoptr(LsmBurnPlan) plan = g_new0(LsmBurnPlan, 1);

    plan->chip = lsm_controller_of(project);
    plan->kind = request->kind;
    plan->spare_vcom = project->options.spare_vcom;
    plan->basis = project->chip ? project->chip->burn_basis : LSM_BASIS_DATASHEET;
    plan->by_vendor = request->vendor != NULL;
    plan->notes = g_ptr_array_new_with_free_func(g_free);
    plan->summary = g_string_new(NULL);
    g_string_printf(plan->summary, "Chip: %s\nOTP: %s\n", lsm_controller_title(plan->chip),
                    lsm_burn_kinds[plan->kind]);
    if (!check_project(plan, request, findings, error) || !plan_content(plan, project, wf, error) ||
        !plan_steps(plan, request, wf, error))
        return NULL;
    seal(plan);
    return g_steal_pointer(&plan);
}

LsmBurnPlan *lsm_burn_plan(const LsmBurnRequest *request, GPtrArray *findings, GError **error)
{
    g_autoptr(LsmProject) project = lsm_project_copy(request->project);
    LsmBurnRequest as_burnt = *request;

    /* With nOTP = 0 the check would be of the VCOMH that the chip has now, not of the one to be burnt. */
    if (project->gamma)
        lsm_gamma_set_field(project->gamma, LSM_TFT_NOTP, 1);
    as_burnt.project = project;
    return make_plan(&as_burnt, findings, error);
}

gboolean lsm_burn_is_assumed(const LsmBurnPlan *plan)
{
    return !plan->by_vendor && plan->basis != LSM_BASIS_DATASHEET;
}

char *lsm_burn_plan_describe(const LsmBurnPlan *plan)
{
    GString *out = g_string_new(plan->summary->str);

    for (guint i = 0; i < plan->notes->len; i++)
        g_string_append_printf(out, "Note: %s\n", (char *)g_ptr_array_index(plan->notes, i));
    g_string_append_c(out, '\n');
    print_steps(plan, BYTES_SHOWN, out);
    return g_string_free(out, FALSE);
}

gboolean lsm_burn_check_consent(const LsmBurnPlan *plan, const LsmBurnConsent *consent, GError **error)
{
    if (!consent->token || g_ascii_strcasecmp(consent->token, plan->token) != 0)
        return lsm_fail(
            error, LSM_ERROR_REFUSED,
            "this token is not for this chip and content; rehearse the burn again and read its plan");
    if (lsm_burn_is_assumed(plan) && !consent->assumed_flow)
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "the %s's burn flow is assumed, as its datasheet gives none; accept that with "
                        "--assumed-flow, or give the vendor's own with --sequence FILE",
                        lsm_controller_title(plan->chip));
    return TRUE;
}
