/* Pairs up the waveforms, slots, properties and waivers of two projects, and lists how they differ. */
#include "core/project/check/diff.h"

#include "core/gamma/diff.h"
#include "core/project/keys.h"
#include "core/project/otp.h"

static void add_label(GPtrArray *differences, const char *subject, const char *key, const char *before,
                      const char *after)
{
    lsm_difference_mark(lsm_differences_add(differences, subject, key, key, before, after),
                        LSM_DIFFERENCE_LABEL, NULL);
}

/* A slot past the end of the table counts as a blank one with no range. */
static LsmSlot slot_at(const LsmProject *project, guint index)
{
    return index < project->slots->len ? *lsm_project_slot(project, index) : (LsmSlot){0};
}

static char *describe_range(LsmSlot slot)
{
    if (!slot.waveform && !slot.low && !slot.high)
        return NULL;
    return g_strdup_printf("%s…%s", lsm_pretty((double)slot.low / LSM_DEGREE, 4).text,
                           lsm_pretty((double)slot.high / LSM_DEGREE, 4).text);
}

static void diff_range(LsmSlot first, LsmSlot second, guint index, gboolean with_names,
                       GPtrArray *differences)
{
    g_autofree char *subject = g_strdup_printf("slot %u", index), *key = g_strdup_printf("slot%u", index);
    g_autofree char *before = describe_range(first), *after = describe_range(second);

    lsm_difference_mark(lsm_differences_add(differences, subject, key, "range", before, after),
                        LSM_DIFFERENCE_FIELD, "°C");
    if (with_names)
        lsm_differences_add(differences, subject, key, "waveform", first.waveform, second.waveform);
}

void lsm_otp_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences)
{
    for (guint i = 0; i < MAX(a->slots->len, b->slots->len); i++) {
        LsmSlot first = slot_at(a, i), second = slot_at(b, i);
        g_autofree char *subject = g_strdup_printf("slot %u", i);

        diff_range(first, second, i, !first.waveform || !second.waveform, differences);
        if (first.waveform && second.waveform)
            lsm_waveform_diff(lsm_project_slot_waveform(a, i), &a->panel, lsm_project_slot_waveform(b, i),
                              &b->panel, subject, differences);
    }
}

static void diff_keys(const LsmProject *a, const LsmProject *b, const char *prefix, GPtrArray *differences)
{
    g_auto(GStrv) first = lsm_project_keys(a, prefix);
    g_auto(GStrv) second = lsm_project_keys(b, prefix);
    char **lists[] = {first, second};

    for (guint side = 0; side < 2; side++) {
        for (char **key = lists[side]; *key; key++) {
            gboolean in_a = g_strv_contains((const char *const *)first, *key);
            gboolean in_b = g_strv_contains((const char *const *)second, *key);
            g_autofree char *before = in_a ? lsm_project_get(a, *key) : NULL;
            g_autofree char *after = in_b ? lsm_project_get(b, *key) : NULL;

            if (side == 0 || !in_a)
                lsm_differences_add(differences, NULL, *key, *key, before, after);
        }
    }
}

static void diff_pair(const LsmProject *a, const LsmWaveform *first, const LsmProject *b,
                      const LsmWaveform *second, GPtrArray *differences)
{
    static const char *const updates[] = {[LSM_UPDATE_FULL] = "full", [LSM_UPDATE_PARTIAL] = "partial"};

    add_label(differences, first->name, "name", first->name, second->name);
    add_label(differences, first->name, "notes", first->notes, second->notes);
    lsm_differences_add(differences, first->name, "update", "update", updates[first->update],
                        updates[second->update]);

    /* Between projects a guessed mode counts too, as it would be burnt. */
    LsmWaveform left = *first, right = *second;
    left.mode_guessed = right.mode_guessed = FALSE;
    lsm_waveform_diff(&left, &a->panel, &right, &b->panel, first->name, differences);
}

/* Returns the waveform of `other` that has the same name. Failing that, one in the same position whose name
 * `own` lacks is taken to have been renamed. */
static const LsmWaveform *find_partner(const LsmProject *own, guint index, const LsmProject *other)
{
    const LsmWaveform *wf = own->waveforms->pdata[index], *partner = lsm_project_find(other, wf->name);

    if (partner || own->waveforms->len != other->waveforms->len)
        return partner;
    partner = other->waveforms->pdata[index];
    return lsm_project_find(own, partner->name) ? NULL : partner;
}

static void diff_waveforms(const LsmProject *a, const LsmProject *b, GPtrArray *differences)
{
    g_autoptr(GHashTable) partners = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < a->waveforms->len; i++) {
        const LsmWaveform *wf = a->waveforms->pdata[i], *partner = find_partner(a, i, b);

        if (partner) {
            g_hash_table_insert(partners, wf->name, partner->name);
            diff_pair(a, wf, b, partner, differences);
        } else {
            lsm_differences_add(differences, NULL, NULL, "waveform", wf->name, NULL);
        }
    }
    for (guint i = 0; i < b->waveforms->len; i++) {
        if (!find_partner(b, i, a))
            lsm_differences_add(differences, NULL, NULL, "waveform", NULL,
                                ((const LsmWaveform *)b->waveforms->pdata[i])->name);
    }
    for (guint i = 0; i < MAX(a->slots->len, b->slots->len); i++) {
        LsmSlot first = slot_at(a, i), second = slot_at(b, i);
        gboolean partnered = first.waveform && second.waveform &&
                             g_strcmp0(g_hash_table_lookup(partners, first.waveform), second.waveform) == 0;

        diff_range(first, second, i, !partnered, differences);
    }
}

static char *waiver_title(const LsmWaiver *waiver)
{
    return g_strdup_printf("waiver of %s%s%s%s%s", waiver->rule, waiver->subject ? " in " : "",
                           waiver->subject ? waiver->subject : "", waiver->key ? " at " : "",
                           waiver->key ? waiver->key : "");
}

static const char *find_reason(const LsmProject *project, const LsmWaiver *wanted)
{
    for (guint i = 0; i < project->waivers->len; i++) {
        const LsmWaiver *waiver = project->waivers->pdata[i];

        if (g_str_equal(waiver->rule, wanted->rule) && g_strcmp0(waiver->subject, wanted->subject) == 0 &&
            g_strcmp0(waiver->key, wanted->key) == 0)
            return waiver->reason;
    }
    return NULL;
}

static void diff_waivers(const LsmProject *a, const LsmProject *b, GPtrArray *differences)
{
    for (guint i = 0; i < a->waivers->len + b->waivers->len; i++) {
        gboolean in_a = i < a->waivers->len;
        const LsmWaiver *waiver = in_a ? a->waivers->pdata[i] : b->waivers->pdata[i - a->waivers->len];
        g_autofree char *title = waiver_title(waiver);

        if (in_a || !find_reason(a, waiver))
            lsm_differences_add(differences, NULL, NULL, title, find_reason(a, waiver),
                                find_reason(b, waiver));
    }
}

void lsm_project_diff(const LsmProject *a, const LsmProject *b, GPtrArray *differences)
{
    lsm_differences_add(differences, NULL, NULL, "chip", lsm_project_chip_title(a),
                        lsm_project_chip_title(b));
    add_label(differences, NULL, "title", a->title, b->title);
    add_label(differences, NULL, "notes", a->notes, b->notes);
    if (a->chip) {
        diff_keys(a, b, "panel.", differences);
        diff_keys(a, b, "options.", differences);
        diff_waveforms(a, b, differences);
    } else {
        lsm_gamma_diff(a->gamma, b->gamma, differences);
    }
    diff_waivers(a, b, differences);
}
