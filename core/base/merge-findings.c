/* Merges findings that differ only in their key and their brief. */
#include "core/base/merge-findings.h"

static gboolean belong_together(const LsmFinding *a, const LsmFinding *b)
{
    return a->brief && b->brief && g_str_equal(a->rule, b->rule) && a->line == b->line &&
           g_strcmp0(a->subject, b->subject) == 0 && g_strcmp0(a->waived, b->waived) == 0;
}

static void append_text(char **text, const char *separator, const char *more)
{
    g_autofree char *before = *text;

    *text = g_strconcat(before, separator, more, NULL);
}

GPtrArray *lsm_findings_merge(const GPtrArray *findings)
{
    GPtrArray *merged = lsm_findings_new();

    lsm_findings_extend(merged, findings);
    for (guint i = 0; i < merged->len; i++) {
        LsmFinding *first = merged->pdata[i];

        for (guint k = i + 1; first->brief && k < merged->len;) {
            const LsmFinding *other = merged->pdata[k];

            if (!belong_together(first, other)) {
                k++;
                continue;
            }
            append_text(&first->key, ",", other->key);
            append_text(&first->brief, ", ", other->brief);
            g_free(first->message);
            first->message = g_strconcat(first->brief, first->ending, NULL);
            g_ptr_array_remove_index(merged, k);
        }
    }
    return merged;
}

GStrv lsm_finding_keys(const LsmFinding *finding)
{
    return g_strsplit(finding->key ? finding->key : "", ",", -1);
}
