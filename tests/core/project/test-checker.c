/* A checker gives the findings of a whole check, but checks only the waveforms that were edited. */
#include "core/project/check/check.h"
#include "core/project/keys.h"
#include "presets/presets.h"

static void assert_checks(LsmChecker *checker, const LsmProject *project, guint count)
{
    g_autoptr(GPtrArray) found = lsm_findings_new(), expected = lsm_findings_new();

    g_assert_cmpuint(lsm_checker_check(checker, project, found), ==, count);
    lsm_project_check(project, expected);
    g_assert_cmpuint(found->len, ==, expected->len);
    for (guint i = 0; i < found->len; i++) {
        const LsmFinding *a = found->pdata[i], *b = expected->pdata[i];

        g_assert_cmpstr(a->subject, ==, b->subject);
        g_assert_cmpstr(a->message, ==, b->message);
        g_assert_cmpstr(a->waived, ==, b->waived);
    }
}

static void edit(LsmProject *project, const char *waveform, const char *key, const char *value)
{
    g_assert_true(lsm_project_set(project, lsm_project_find(project, waveform), key, value, NULL));
}

static void test_only_edits_are_checked_again(void)
{
    g_autoptr(LsmProject) project = lsm_preset_open("ssd1680-otp", NULL);
    g_autoptr(LsmChecker) checker = lsm_checker_new();

    assert_checks(checker, project, 36);
    assert_checks(checker, project, 0);
    edit(project, "full", "g0.a.frames", "99");
    assert_checks(checker, project, 1);
    lsm_project_waive(project, "dc-imbalance", NULL, NULL, "On purpose", NULL);
    assert_checks(checker, project, 0);
    g_ptr_array_set_size(project->waivers, 0);
    edit(project, NULL, "slot0", "none");
    assert_checks(checker, project, 0);
    edit(project, "full", "name", "room");
    assert_checks(checker, project, 18);
    edit(project, NULL, "panel.max-duration-ms", "1000");
    assert_checks(checker, project, 36);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/checker/only-edits-are-checked-again", test_only_edits_are_checked_again);
    return g_test_run();
}
