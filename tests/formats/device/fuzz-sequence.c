/* What the reader takes prints to text that it takes again, and is safe to try as a vendor's flow. */
#include "core/chips/projects.h"
#include "core/device/burn/burn.h"
#include "core/project/keys.h"
#include "formats/device/sequence-text.h"
#include "tests/fuzz/fuzz.h"

static LsmSequence *parse(const void *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(LsmInput) input = lsm_input_new("fuzz", bytes);

    return lsm_sequence_parse(input, NULL);
}

static void try_as_flow(const LsmSequence *sequence, LsmBurnKind kind)
{
    g_autoptr(LsmProject) project = lsm_project_new_named("ssd1680", NULL);
    g_autoptr(GPtrArray) findings = lsm_findings_new();
    g_autoptr(GPtrArray) flows = g_ptr_array_new();

    lsm_project_set(project, NULL, "options.user-id", "text:LOT7", NULL);
    g_ptr_array_add(flows, (gpointer)sequence);

    LsmBurnPlan *plan =
        lsm_burn_plan(&(LsmBurnRequest){project, kind, .vendor_flows = flows}, findings, NULL);
    if (plan)
        lsm_burn_plan_unref(plan);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(LsmSequence) sequence = parse(data, size);
    if (!sequence)
        return 0;

    g_autoptr(GString) text = g_string_new(NULL);
    lsm_sequence_print(sequence, 0, text);

    g_autoptr(LsmSequence) again = parse(text->str, text->len);
    g_assert(again && again->steps->len == sequence->steps->len);
    if (sequence->steps->len < 40)
        try_as_flow(sequence, size % 2 ? LSM_BURN_OPTIONS : LSM_BURN_VCOM);
    return 0;
}
