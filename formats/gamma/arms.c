#include "formats/gamma/arms.h"

#include "core/chips/ssd12xx/chips.h"
#include "formats/source/scope.h"

static const LsmSourceWrite *write_at(const LsmArms *file, guint index)
{
    return &g_array_index(file->writes, LsmSourceWrite, index);
}

static const LsmCell *cell_at(const LsmArms *file, guint index)
{
    return &g_array_index(file->cells->cells, LsmCell, write_at(file, index)->cell);
}

static guint gamma_bit(const LsmArms *file, guint index)
{
    guint address = write_at(file, index)->write.address;
    return address >= LSM_FIRST_GAMMA_ADDRESS ? 1U << (address - LSM_FIRST_GAMMA_ADDRESS) : 0;
}

static gboolean is_in(const LsmArm *arm, const LsmCell *cell)
{
    return cell->region == arm->region && cell->branch == arm->branch;
}

/* Whether a whole new set of gamma words starts here. */
static gboolean starts_over(const LsmArms *file, const LsmArm *arm, guint index)
{
    guint addresses = 0;
    for (; index < file->writes->len && is_in(arm, cell_at(file, index)) &&
           !(addresses & gamma_bit(file, index));
         index++)
        addresses |= gamma_bit(file, index);
    return __builtin_popcount(addresses) >= 8;
}

gboolean lsm_arms_find(LsmArms *file, guint most)
{
    for (guint index = 0; index < file->writes->len && file->arms->len <= most; index++) {
        const LsmCell *cell = cell_at(file, index);
        guint bit = gamma_bit(file, index);
        LsmArm *arm = NULL;
        for (guint i = 0; bit && i < file->arms->len; i++)
            arm = is_in(&g_array_index(file->arms, LsmArm, i), cell) ? &g_array_index(file->arms, LsmArm, i)
                                                                     : arm;
        if (arm && (arm->addresses & bit) && __builtin_popcount(arm->addresses) >= 8 &&
            starts_over(file, arm, index)) {
            arm->is_last = FALSE;
            arm = NULL;
        }
        if (bit && !arm) {
            LsmArm fresh = {cell->region, cell->branch, cell->line, .first = index, .is_last = TRUE};
            g_array_append_val(file->arms, fresh);
            arm = &g_array_index(file->arms, LsmArm, file->arms->len - 1);
        }
        if (arm) {
            arm->addresses |= bit;
            arm->end = index + 1;
            arm->guessed |= cell->guessed;
        }
    }
    return file->arms->len <= most;
}

static gboolean branch_holds(const LsmSource *source, guint outer, guint inner)
{
    while (inner > outer)
        inner = lsm_source_branch(source, inner)->parent;
    return inner == outer;
}

static gboolean holds(const LsmArms *file, const LsmArm *outer, guint region, guint branch)
{
    return lsm_region_holds(file->cells, outer->region, region) &&
           branch_holds(file->source, outer->branch, branch);
}

typedef enum {
    NEVER,
    PERHAPS,
    ALWAYS,
} Chance;

/* Whether one arm of #if is compiled where another is. */
static Chance compiled_with(const LsmArms *file, guint own, guint other)
{
    if (branch_holds(file->source, other, own))
        return ALWAYS;
    if (lsm_source_exclusive(file->source, own, other))
        return NEVER;
    g_autoptr(LsmScope) scope =
        lsm_scope_new(file->source, own, lsm_source_branch(file->source, other)->line);
    gboolean taken = lsm_scope_takes(scope, other);
    return lsm_scope_has_choices(scope) ? PERHAPS : taken ? ALWAYS : NEVER;
}

gboolean lsm_arm_is_block(const LsmArms *file, const LsmArm *arm)
{
    gboolean has_inner = FALSE;
    for (guint i = 0; i < file->arms->len; i++) {
        const LsmArm *other = &g_array_index(file->arms, LsmArm, i);
        if ((other->region == arm->region && other->branch == arm->branch) ||
            !holds(file, arm, other->region, other->branch))
            continue;
        Chance chance = compiled_with(file, arm->branch, other->branch);
        /* It is always part of the arm inside it. */
        if (chance == ALWAYS && other->region == arm->region)
            return FALSE;
        has_inner |= chance != NEVER;
    }
    return !has_inner || __builtin_popcount(arm->addresses) >= LSM_SSD12XX_GAMMA_REGISTERS;
}

/* Whether the write goes with gamma words of its own, which are not this arm's. */
static gboolean is_of_other_arm(const LsmArms *file, const LsmArm *arm, const LsmCell *cell)
{
    for (guint i = 0; i < file->arms->len; i++) {
        const LsmArm *other = &g_array_index(file->arms, LsmArm, i);
        if (holds(file, other, cell->region, cell->branch) && !holds(file, other, arm->region, arm->branch))
            return TRUE;
    }
    return FALSE;
}

/* Whether a region's power registers may stand in for an arm's. Not those of the arm's own alternatives, and
 * not those of a function that turns the panel off. */
static gboolean can_lend(const LsmArms *file, guint region, const LsmArm *arm)
{
    guint start = region;
    static const char *const words[] = {"off",    "sleep",  "standby", "suspend", "down",
                                        "deinit", "uninit", "disable", "otp"};
    while (region && !lsm_cells_region(file->cells, region)->name)
        region = lsm_cells_region(file->cells, region)->parent;
    if (lsm_region_holds(file->cells, region, arm->region) &&
        !lsm_region_holds(file->cells, start, arm->region))
        return FALSE;
    const LsmToken *name = lsm_cells_region(file->cells, region)->name;
    g_autofree char *lower = name ? g_ascii_strdown(name->text, name->length) : g_strdup("");
    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        if (strstr(lower, words[i]))
            return FALSE;
    return TRUE;
}

/* What is known of one register. */
typedef struct {
    LsmFoundWrite write;
    gboolean is_set;
    guint region, branch; /* of the last write */
} Held;

static void overwrite(Held *held, const LsmFoundWrite *write)
{
    held->write = *write;
    held->is_set = TRUE;
}

/* A write that may or may not happen leaves the register unknown, unless it makes no difference. */
static void blur(Held *held, const LsmFoundWrite *write, const LsmCell *cell)
{
    gboolean follows = held->is_set && held->region == cell->region && held->branch == cell->branch;
    gboolean differs = held->is_set && held->write.word != write->word;
    if (follows && held->write.word != LSM_WORD_UNKNOWN) {
        overwrite(held, write);
        return;
    }
    overwrite(held, write);
    held->write.word = differs ? LSM_WORD_UNKNOWN : write->word;
    held->region = cell->region;
    held->branch = cell->branch;
}

GArray *lsm_arm_outcome(const LsmArms *file, const LsmArm *arm, gboolean borrow)
{
    Held own[LSM_LAST_GAMMA_ADDRESS + 1] = {0}, elsewhere[LSM_LAST_GAMMA_ADDRESS + 1] = {0};
    guint branch = arm->branch;
    Chance compiled = ALWAYS;
    for (guint index = 0; index < file->writes->len; index++) {
        const LsmFoundWrite *write = &write_at(file, index)->write;
        const LsmCell *cell = cell_at(file, index);
        if (cell->branch != branch)
            compiled = compiled_with(file, arm->branch, branch = cell->branch);
        gboolean other_part = is_in(arm, cell) && ((index >= arm->end && !arm->is_last) ||
                                                   (index < arm->first && gamma_bit(file, index)));
        if (compiled == NEVER || other_part)
            continue;
        if (compiled == ALWAYS && lsm_region_holds(file->cells, cell->region, arm->region)) {
            own[write->address] = (Held){*write, TRUE, G_MAXUINT};
        } else if (gamma_bit(file, index) || is_of_other_arm(file, arm, cell)) {
            continue;
        } else if (holds(file, arm, cell->region, cell->branch) && arm->region != 0) {
            blur(&own[write->address], write, cell);
        } else if (borrow && can_lend(file, cell->region, arm)) {
            blur(&elsewhere[write->address], write, cell);
        }
    }
    GArray *outcome = g_array_new(FALSE, FALSE, sizeof(LsmFoundWrite));
    for (guint address = 0; address <= LSM_LAST_GAMMA_ADDRESS; address++) {
        const Held *held = own[address].is_set ? &own[address] : &elsewhere[address];
        if (held->is_set)
            g_array_append_val(outcome, held->write);
    }
    return outcome;
}
