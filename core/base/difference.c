/* Builds and words the list of differences between two projects, waveforms or gamma designs. */
#include "core/base/difference.h"

static void difference_free(gpointer data)
{
    LsmDifference *difference = data;

    g_free(difference->subject);
    g_free(difference->key);
    g_free(difference->title);
    g_free(difference->before);
    g_free(difference->after);
    g_free(difference);
}

GPtrArray *lsm_differences_new(void)
{
    return g_ptr_array_new_with_free_func(difference_free);
}

LsmDifference *lsm_differences_add(GPtrArray *differences, const char *subject, const char *key,
                                   const char *title, const char *before, const char *after)
{
    if (g_strcmp0(before, after) == 0)
        return NULL;

    LsmDifference *difference = g_new(LsmDifference, 1);
    *difference = (LsmDifference){
        .kind = LSM_DIFFERENCE_FIELD,
        .subject = g_strdup(subject),
        .key = g_strdup(key),
        .title = g_strdup(title),
        .before = g_strdup(before),
        .after = g_strdup(after),
    };
    g_ptr_array_add(differences, difference);
    return difference;
}

void lsm_difference_mark(LsmDifference *difference, LsmDifferenceKind kind, const char *unit)
{
    if (difference) {
        difference->kind = kind;
        difference->unit = unit;
    }
}

guint lsm_differences_count(const GPtrArray *differences)
{
    guint count = 0;

    for (guint i = 0; i < differences->len; i++)
        count += ((const LsmDifference *)differences->pdata[i])->kind != LSM_DIFFERENCE_LABEL;
    return count;
}

char *lsm_difference_describe(const LsmDifference *difference)
{
    g_autofree char *unit = difference->unit ? g_strconcat(" ", difference->unit, NULL) : g_strdup("");
    char *text = g_strdup_printf(
        "%s%s %s%s → %s%s", difference->title, difference->kind == LSM_DIFFERENCE_EFFECT ? "" : ":",
        difference->before ? difference->before : "none", difference->after ? "" : unit,
        difference->after ? difference->after : "none", difference->after ? unit : "");

    return g_strdelimit(text, "\n", ' ');
}
