#include "formats/gamma/layout.h"

#include "formats/gamma/writes.h"

#define LONGEST_LAYOUT 16
#define SHORTEST_RUN 3

gboolean lsm_cell_is_gamma_address(const LsmCell *cell)
{
    return cell->kind == LSM_CELL_NUMBER && cell->value >= LSM_FIRST_GAMMA_ADDRESS &&
           cell->value <= LSM_LAST_GAMMA_ADDRESS;
}

static gboolean alike(const LsmCell *a, const LsmCell *b)
{
    return a->kind == b->kind && a->value == b->value;
}

gboolean lsm_cells_same_marks(LsmCellSpan all, const LsmCell *sample, const LsmCell *other, int stride)
{
    for (int offset = 1; offset < stride && other + offset < all.end; offset++) {
        gboolean marked = sample[offset].kind == LSM_CELL_MARK || other[offset].kind == LSM_CELL_MARK;
        if (marked && !alike(&sample[offset], &other[offset]))
            return FALSE;
    }
    return TRUE;
}

/* How many writes to different gamma registers follow one another at this distance. */
static int run_length(LsmCellSpan all, const LsmCell *sample, int stride)
{
    guint seen = 0;
    int count = 0;
    for (const LsmCell *at = sample; all.end - at > 1 && lsm_cell_is_gamma_address(at);
         at += MIN(stride, all.end - at)) {
        guint bit = 1U << (at->value - LSM_FIRST_GAMMA_ADDRESS);
        if ((seen & bit) || at->region != sample->region || lsm_cell_is_gamma_address(at + 1) ||
            (count > 1 && !lsm_cells_same_marks(all, sample, at - stride, stride)))
            break;
        seen |= bit;
        count++;
    }
    return count;
}

typedef struct {
    int numbers;     /* how many writes have a number here */
    gboolean varies; /* between the writes */
    gboolean wide;   /* some number is more than a byte */
} Column;

/* The last write is left out, since what follows its value may be anything. */
static Column survey(const LsmWriteLayout *layout, int offset)
{
    Column column = {0};
    for (int i = 0; i < layout->count - 1; i++) {
        const LsmCell *cell = &layout->sample[i * layout->stride + offset];
        column.numbers += cell->kind == LSM_CELL_NUMBER;
        column.varies |= !alike(cell, &layout->sample[offset]);
        column.wide |= cell->kind == LSM_CELL_NUMBER && cell->value > G_MAXUINT8;
    }
    return column;
}

static gboolean set_value(LsmWriteLayout *layout, int high, int low)
{
    layout->high = high;
    layout->low = low;
    return TRUE;
}

/* Flags, lengths and handles stay the same from write to write, and the value does not. */
static gboolean find_value(LsmWriteLayout *layout)
{
    int varying[LONGEST_LAYOUT], numeric[LONGEST_LAYOUT], n_varying = 0, n_numeric = 0;
    for (int offset = 1; offset < layout->stride; offset++) {
        Column column = survey(layout, offset);
        if (column.wide && column.varies)
            return set_value(layout, offset, offset);
        if (column.varies)
            varying[n_varying++] = offset;
        if (column.numbers > 0)
            numeric[n_numeric++] = offset;
    }
    if (n_varying == 2)
        return set_value(layout, varying[0], varying[1]);
    if (n_numeric == 1 || (n_numeric == 0 && n_varying == 1))
        return set_value(layout, n_numeric ? numeric[0] : varying[0], n_numeric ? numeric[0] : varying[0]);
    if (n_numeric != 2 || n_varying > 1 || survey(layout, numeric[0]).wide || survey(layout, numeric[1]).wide)
        return FALSE;
    /* A high byte that never changes. The other way round, it could as well be a small word and a delay. */
    return !survey(layout, numeric[0]).varies && set_value(layout, numeric[0], numeric[1]);
}

gboolean lsm_write_layout_learn(LsmCellSpan all, const LsmCell *sample, LsmWriteLayout *layout)
{
    *layout = (LsmWriteLayout){.sample = sample};
    for (int stride = 2; stride <= LONGEST_LAYOUT; stride++) {
        int count = run_length(all, sample, stride);
        if (count > layout->count)
            *layout = (LsmWriteLayout){sample, stride, count};
    }
    if (layout->count < SHORTEST_RUN || !find_value(layout))
        return FALSE;

    for (int back = 1; back < layout->stride - layout->low && sample - back >= all.begin; back++) {
        if (survey(layout, layout->stride - back).varies ||
            !alike(sample - back, sample + layout->stride - back))
            break;
        layout->first = -back;
        if (sample[-back].kind == LSM_CELL_MARK)
            break;
    }
    /* In a bare row, a mark before the value is a macro that the file lacks, with its arguments after it. */
    for (int offset = 1; offset < layout->low; offset++)
        if (sample[offset].kind == LSM_CELL_MARK &&
            (sample[layout->first].kind != LSM_CELL_MARK || sample[layout->first].value == LSM_ROW_MARK) &&
            sample[offset].value != LSM_ROW_MARK)
            return set_value(layout, offset, offset);
    return TRUE;
}

/* A handle may have another name in another function. A flag such as DATA may not stand for COMMAND. */
static gboolean is_renamed(const LsmWriteLayout *layout, int offset, const LsmCell *cell)
{
    for (int other = layout->first; other < layout->low; other++)
        if (alike(cell, layout->sample + other))
            return FALSE;
    return cell->kind == LSM_CELL_UNKNOWN && layout->sample[offset].kind == LSM_CELL_UNKNOWN &&
           offset > layout->first;
}

gboolean lsm_write_layout_fits(LsmCellSpan all, const LsmWriteLayout *layout, const LsmCell *address)
{
    if (address - all.begin < -layout->first || all.end - address <= layout->low)
        return FALSE;
    for (int offset = layout->first; offset <= layout->low; offset++) {
        const LsmCell *cell = address + offset, *sample = layout->sample + offset;
        gboolean is_free = offset == 0 || offset == layout->high || offset == layout->low;
        if (is_free ? (cell->kind == LSM_CELL_MARK) != (sample->kind == LSM_CELL_MARK)
                    : !alike(cell, sample) && !is_renamed(layout, offset, cell))
            return FALSE;
    }
    return TRUE;
}

gboolean lsm_write_layout_is_featureless(LsmCellSpan all, const LsmWriteLayout *layout)
{
    for (int i = 0; i < layout->count - 1; i++)
        if (!lsm_write_layout_fits(all, layout, layout->sample + (gssize)i * layout->stride + layout->high))
            return FALSE;
    return TRUE;
}
