/* Turns a request into a plan: which parts are burnt, the token that stands for it, and the consent. */
#include "core/device/burn/family.h"

#include "core/base/error.h"
#include "core/base/merge-findings.h"
#include "core/device/burn/report.h"
#include "core/project/check/check.h"

#define TOKEN_DIGITS 8
#define MAX_SERIAL_LENGTH 64

const char *const lsm_burn_kinds[] = {"vcom", "waveforms", "options", "all", NULL};

gboolean lsm_burn_has_part(const LsmProject *project, LsmBurnKind kind)
{
    const LsmBurnFamily *family = lsm_controller_of(project).family->burn;

    return family && (kind == LSM_BURN_ALL || family->has_part[kind]);
}

void lsm_burn_say(GPtrArray *sentences, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_ptr_array_add(sentences, g_strdup_vprintf(format, args));
    va_end(args);
}

static void clear_plan(gpointer data)
{
    LsmBurnPlan *plan = data;

    for (LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        g_clear_pointer(&part->content, g_bytes_unref);
        g_string_free(part->summary, TRUE);
        lsm_sequence_free(part->preparation);
        lsm_sequence_free(part->flow);
        lsm_sequence_free(part->comparison);
        lsm_sequence_free(part->rehearsal);
    }
    lsm_project_free((LsmProject *)plan->request.project);
    g_ptr_array_unref(plan->request.vendor_flows);
    g_free(plan->serial);
    g_free(plan->hash);
    g_free(plan->token);
    g_ptr_array_unref(plan->warnings);
    g_ptr_array_unref(plan->notes);
    lsm_sequence_free(plan->survey);
    lsm_sequence_free(plan->loading);
    lsm_sequence_free(plan->refresh);
}

LsmBurnPlan *lsm_burn_plan_ref(LsmBurnPlan *plan)
{
    return g_atomic_rc_box_acquire(plan);
}

void lsm_burn_plan_unref(LsmBurnPlan *plan)
{
    g_atomic_rc_box_release_full(plan, clear_plan);
}

static GPtrArray *copy_flows(const GPtrArray *flows)
{
    GPtrArray *copies = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_sequence_free);

    for (guint i = 0; flows && i < flows->len; i++) {
        LsmSequence *copy = lsm_sequence_new();

        lsm_sequence_append(copy, g_ptr_array_index(flows, i));
        g_ptr_array_add(copies, copy);
    }
    return copies;
}

/* Returns a plan with its own copy of the request, and no parts yet. */
static LsmBurnPlan *new_plan(const LsmBurnRequest *request, const char *serial)
{
    LsmBurnPlan *plan = g_atomic_rc_box_new0(LsmBurnPlan);
    LsmProject *project = lsm_project_copy(request->project);

    plan->chip = lsm_controller_of(project);
    plan->chip.family->burn->assume_burnt(project, request);
    plan->request = *request;
    plan->request.project = project;
    plan->request.wf = request->wf ? lsm_project_find(project, request->wf->name) : NULL;
    plan->request.vendor_flows = copy_flows(request->vendor_flows);
    plan->serial = g_strdup(serial);
    plan->warnings = g_ptr_array_new_with_free_func(g_free);
    plan->notes = g_ptr_array_new_with_free_func(g_free);
    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        plan->parts[kind] = (LsmBurnPart){.kind = kind, .summary = g_string_new(NULL)};
    return plan;
}

static gboolean check_project(LsmBurnPlan *plan, GPtrArray *findings, GError **error)
{
    lsm_project_check(plan->request.project, findings);

    /* They are counted as they are shown. */
    g_autoptr(GPtrArray) merged = lsm_findings_merge(findings);
    guint errors = lsm_findings_count(merged, LSM_SEVERITY_ERROR);
    guint warnings = lsm_findings_count(merged, LSM_SEVERITY_WARNING);
    guint count = errors ? errors : warnings;
    const char *plural = count == 1 ? "" : "s";
    if (errors || (warnings && plan->request.strict))
        return lsm_fail(error, LSM_ERROR_REFUSED,
                        "a burn needs a clean check, and this project has %u %s%s to mend or waive", count,
                        errors ? "error" : "warning", plural);
    if (warnings)
        lsm_burn_say(plan->warnings, "The check gives %u warning%s.", count, plural);
    return TRUE;
}

static gboolean check_request(const LsmBurnPlan *plan, GError **error)
{
    const LsmBurnRequest *request = &plan->request;
    const char *title = lsm_controller_title(plan->chip);

    if (!lsm_burn_has_part(request->project, request->kind))
        return lsm_fail(error, LSM_ERROR_USAGE, "an %s's OTP holds no %s", title,
                        lsm_burn_kinds[request->kind]);
    if (request->serial_in_user_id && !lsm_burn_has_part(request->project, LSM_BURN_OPTIONS))
        return lsm_fail(error, LSM_ERROR_USAGE, "an %s has no user ID to hold a serial number", title);
    if (request->serial_in_user_id && request->kind != LSM_BURN_ALL && request->kind != LSM_BURN_OPTIONS)
        return lsm_fail(
            error, LSM_ERROR_USAGE,
            "the user ID is burnt with the options, so this burn cannot put a serial number in it");
    if (request->sense_vcom && !plan->chip.family->burn->senses_vcom)
        return lsm_fail(error, LSM_ERROR_USAGE, "an %s cannot sense VCOM", title);
    return TRUE;
}

static gboolean choose_parts(LsmBurnPlan *plan, GError **error)
{
    const LsmBurnFamily *family = plan->chip.family->burn;
    LsmBurnKind wanted = plan->request.kind;
    gboolean any = FALSE;

    for (LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        part->given = family->has_part[part->kind] && family->gives(plan, part->kind);
        part->planned = wanted == LSM_BURN_ALL ? part->given : wanted == part->kind;
        any = any || part->planned;
        /* A part that is left for later is only compared with the chip's, so its faults can wait too. */
        if (part->planned && !family->plan_content(plan, part, error))
            return FALSE;
        if (part->given && !part->planned)
            family->plan_content(plan, part, NULL);
    }
    return any ||
           lsm_fail(error, LSM_ERROR_REFUSED,
                    "there is nothing to burn: the project has no slots, no options and no panel.vcom");
}

static void warn_of_parts_left(LsmBurnPlan *plan)
{
    gboolean left[LSM_BURN_PARTS];

    for (LsmBurnKind kind = 0; kind < LSM_BURN_PARTS; kind++)
        left[kind] = plan->parts[kind].given && !plan->parts[kind].planned;

    g_autofree char *names = lsm_burn_list_parts(left);
    if (names)
        lsm_burn_say(plan->warnings, "This burns one part only. A finished panel also needs %s.", names);
}

void lsm_burn_print_steps(const LsmBurnPlan *plan, gsize limit, GString *out)
{
    lsm_sequence_print(plan->survey, limit, out);
    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->preparation)
            lsm_sequence_print(part->preparation, limit, out);
        if (part->planned) {
            lsm_sequence_print(part->flow, limit, out);
            lsm_sequence_print(part->comparison, limit, out);
        }
    }
    if (plan->loading)
        lsm_sequence_print(plan->loading, limit, out);
    if (plan->refresh)
        lsm_sequence_print(plan->refresh, limit, out);
}

static char *hash_content(const LsmBurnPlan *plan)
{
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);

    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->planned)
            g_checksum_update(sum, g_bytes_get_data(part->content, NULL), g_bytes_get_size(part->content));
    }
    return g_strdup(g_checksum_get_string(sum));
}

static char *make_token(const LsmBurnPlan *plan)
{
    g_autoptr(GString) all = g_string_new(NULL);

    g_string_printf(all, "%s %s %s%s\n", lsm_controller_name(plan->chip), lsm_burn_kinds[plan->request.kind],
                    plan->hash, plan->request.serial_in_user_id ? " serial" : "");
    lsm_burn_print_steps(plan, 0, all);

    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, all->str, -1);
    return g_strdup_printf("%s-%.*s", lsm_controller_name(plan->chip), TOKEN_DIGITS, digest);
}

static gboolean fill_plan(LsmBurnPlan *plan, GError **error)
{
    if (!choose_parts(plan, error))
        return FALSE;
    warn_of_parts_left(plan);
    if (!plan->chip.family->burn->plan_steps(plan, error) || !lsm_burn_adopt_flows(plan, error))
        return FALSE;
    lsm_burn_say(plan->warnings,
                 "No burn by this program has been tried on hardware. Burn a spare panel first.");
    plan->hash = hash_content(plan);
    return TRUE;
}

LsmBurnPlan *lsm_burn_plan(const LsmBurnRequest *request, GPtrArray *findings, GError **error)
{
    if (!lsm_controller_of(request->project).family->burn) {
        lsm_fail(error, LSM_ERROR_REFUSED, "no way is known to program an %s's OTP",
                 lsm_project_chip_title(request->project));
        return NULL;
    }

    g_autoptr(LsmBurnPlan) plan = new_plan(request, NULL);
    if (!check_request(plan, error) || !check_project(plan, findings, error) || !fill_plan(plan, error))
        return NULL;
    plan->token = make_token(plan);
    return g_steal_pointer(&plan);
}

static gboolean check_serial(const char *serial, GError **error)
{
    if (!g_utf8_validate(serial, -1, NULL))
        return lsm_fail(error, LSM_ERROR_INPUT, "a serial number must be text in UTF-8");

    glong length = g_utf8_strlen(serial, -1);
    if (!length || length > MAX_SERIAL_LENGTH)
        return lsm_fail(error, LSM_ERROR_INPUT, "a serial number has 1 to %d characters, and this has %ld",
                        MAX_SERIAL_LENGTH, length);
    for (const char *at = serial; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        gboolean inner_space = character == ' ' && at > serial && at[1];

        if (!inner_space && (!g_unichar_isgraph(character) || g_unichar_isspace(character)))
            return lsm_fail(error, LSM_ERROR_INPUT, "this serial number has the invisible character U+%04X",
                            character);
    }
    return TRUE;
}

LsmBurnPlan *lsm_burn_plan_with_serial(const LsmBurnPlan *plan, const char *serial, GError **error)
{
    if (!check_serial(serial, error))
        return NULL;

    g_autoptr(LsmBurnPlan) own = new_plan(&plan->request, serial);
    if (!fill_plan(own, error))
        return NULL;
    own->token = g_strdup(plan->token);
    return g_steal_pointer(&own);
}

gboolean lsm_burn_is_by_vendor(const LsmBurnPlan *plan)
{
    for (const LsmBurnPart *part = plan->parts; part < plan->parts + LSM_BURN_PARTS; part++) {
        if (part->planned && !part->by_vendor)
            return FALSE;
    }
    return TRUE;
}

gboolean lsm_burn_is_assumed(const LsmBurnPlan *plan)
{
    return !lsm_burn_is_by_vendor(plan) && plan->basis != LSM_BASIS_DATASHEET;
}

gboolean lsm_burn_may_be_blind(const LsmBurnPlan *plan)
{
    return plan->chip.family->burn->may_be_blind;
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
