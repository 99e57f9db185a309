/* No function is known by name. Gamma addresses that recur at a fixed distance show how the file lays out a
 * write, and whatever else has that layout is a write too. */
#include "formats/gamma/writes.h"

#define LONGEST_LAYOUT 16
#define SHORTEST_RUN 3
#define MOST_LAYOUTS 32
/* Without gamma addresses to go by, pairs are writes if they reach this many of a chip's power registers. */
#define FEWEST_POWER_REGISTERS 3

/* Offsets count from the cell of the address. */
typedef struct {
    const LsmCell *sample; /* the address of one write */
    int stride;
    int count;     /* of the run that it starts */
    int first;     /* where the mark or the constant that introduces a write is; 0 for none */
    int high, low; /* the bytes of the value; the same where it is one word */
} Layout;

typedef struct {
    const LsmCells *cells;
    const LsmCell *begin, *end;
    GArray *writes;
    guint8 *taken; /* by cell: it is the address of a write already */
} Finder;

static gboolean is_gamma_address(const LsmCell *cell)
{
    return cell->kind == LSM_CELL_NUMBER && cell->value >= LSM_FIRST_GAMMA_ADDRESS &&
           cell->value <= LSM_LAST_GAMMA_ADDRESS;
}

static gboolean alike(const LsmCell *a, const LsmCell *b)
{
    return a->kind == b->kind && a->value == b->value;
}

/* Whether a second write has the same marks, in the same places, as the first has up to it. */
static gboolean same_marks(const Finder *finder, const LsmCell *sample, const LsmCell *other, int stride)
{
    for (int offset = 1; offset < stride && other + offset < finder->end; offset++) {
        gboolean marked = sample[offset].kind == LSM_CELL_MARK || other[offset].kind == LSM_CELL_MARK;
        if (marked && !alike(&sample[offset], &other[offset]))
            return FALSE;
    }
    return TRUE;
}

/* How many writes to different gamma registers follow one another at this distance. */
static int run_length(const Finder *finder, const LsmCell *sample, int stride)
{
    guint seen = 0;
    int count = 0;
    for (const LsmCell *at = sample; finder->end - at > 1 && is_gamma_address(at);
         at += MIN(stride, finder->end - at)) {
        guint bit = 1U << (at->value - LSM_FIRST_GAMMA_ADDRESS);
        if ((seen & bit) || at->region != sample->region || is_gamma_address(at + 1) ||
            (count > 1 && !same_marks(finder, sample, at - stride, stride)))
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
static Column survey(const Layout *layout, int offset)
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

static gboolean set_value(Layout *layout, int high, int low)
{
    layout->high = high;
    layout->low = low;
    return TRUE;
}

/* Flags, lengths and handles stay the same from write to write, and the value does not. */
static gboolean find_value(Layout *layout)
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
    /* Two bytes, of which one or both never change. A table's delay column would be 0, and could not be told.
     */
    if (n_numeric == 2 && n_varying < 2 && !survey(layout, numeric[0]).wide &&
        !survey(layout, numeric[1]).wide)
        return set_value(layout, numeric[0], numeric[1]);
    return FALSE;
}

static gboolean learn(const Finder *finder, const LsmCell *sample, Layout *layout)
{
    *layout = (Layout){.sample = sample};
    for (int stride = 2; stride <= LONGEST_LAYOUT; stride++) {
        int count = run_length(finder, sample, stride);
        if (count > layout->count)
            *layout = (Layout){sample, stride, count};
    }
    if (layout->count < SHORTEST_RUN || !find_value(layout))
        return FALSE;

    for (int back = 1; back < layout->stride - layout->low && sample - back >= finder->begin; back++) {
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

static gint32 value_at(const LsmCell *address, int high, int low)
{
    gint64 most = high == low ? G_MAXUINT16 : G_MAXUINT8;
    const LsmCell *parts[] = {address + high, address + low};
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        if (parts[i]->kind != LSM_CELL_NUMBER || parts[i]->value < 0 || parts[i]->value > most)
            return LSM_WORD_UNKNOWN;
    return (gint32)(high == low ? address[low].value : address[high].value << 8 | address[low].value);
}

static void add_write(Finder *finder, const LsmCell *address, int high, int low)
{
    guint cell = address - finder->begin;
    if (address->kind != LSM_CELL_NUMBER || address->value < 0 || address->value > LSM_LAST_GAMMA_ADDRESS ||
        finder->taken[cell])
        return;
    LsmSourceWrite write = {{address->value, value_at(address, high, low), address->line}, cell};
    g_array_append_val(finder->writes, write);
    finder->taken[cell] = TRUE;
}

/* A handle may have another name in another function. A flag such as DATA may not stand for COMMAND. */
static gboolean is_renamed(const Layout *layout, int offset, const LsmCell *cell)
{
    for (int other = layout->first; other < layout->low; other++)
        if (alike(cell, layout->sample + other))
            return FALSE;
    return cell->kind == LSM_CELL_UNKNOWN && layout->sample[offset].kind == LSM_CELL_UNKNOWN &&
           offset > layout->first;
}

static gboolean fits(const Finder *finder, const Layout *layout, const LsmCell *address)
{
    if (address - finder->begin < -layout->first || finder->end - address <= layout->low)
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

/* Whether nothing tells a write's start from its middle: in a bare table, or where one call sends every part.
 */
static gboolean is_featureless(const Finder *finder, const Layout *layout)
{
    for (int i = 0; i < layout->count - 1; i++)
        if (!fits(finder, layout, layout->sample + (gssize)i * layout->stride + layout->high))
            return FALSE;
    return TRUE;
}

/* Such a layout holds only as far as the distance does. A bare table that starts in step is in step
 * throughout. */
static void apply_by_stride(Finder *finder, const Layout *layout, const LsmCell *from, const LsmCell *to)
{
    const LsmCell *first = layout->sample, *end = first + (gssize)layout->count * layout->stride;
    if (layout->first == 0 && (first - from) % layout->stride == 0)
        first = from;
    if (layout->first == 0 && end < to && (to - end) % layout->stride <= (layout->stride > 2 ? 0 : 1))
        end = to;
    while (layout->first < 0 && first - from >= layout->stride &&
           fits(finder, layout, first - layout->stride) &&
           same_marks(finder, layout->sample, first - layout->stride, layout->stride))
        first -= layout->stride;
    for (const LsmCell *at = first; at < end && to - at > layout->low; at += layout->stride)
        if (fits(finder, layout, at))
            add_write(finder, at, layout->high, layout->low);
}

static gboolean is_named(const Finder *finder, const Layout *layout)
{
    const LsmCell *first = layout->sample + layout->first;
    return first->kind == LSM_CELL_MARK && first->value != LSM_ROW_MARK && !is_featureless(finder, layout);
}

/* A named call means the same all through the file, and a table's layout only in that table. */
static void apply(Finder *finder, const Layout *layout)
{
    const LsmCell *from = layout->sample, *to = layout->sample;
    gboolean named = is_named(finder, layout);
    while (from > finder->begin && (named || from[-1].region == layout->sample->region))
        from--;
    while (to < finder->end && (named || to->region == layout->sample->region))
        to++;
    if (is_featureless(finder, layout)) {
        apply_by_stride(finder, layout, from, to);
        return;
    }
    for (const LsmCell *at = from; at < to; at++) {
        /* What would run into the sample is out of step with it. */
        gboolean collides = at < layout->sample && layout->sample - at <= layout->low - layout->first;
        if (collides || !fits(finder, layout, at))
            continue;
        add_write(finder, at, layout->high, layout->low);
        at += MIN(layout->low - layout->first, to - at - 1);
    }
}

/* The address in `mark(handles…, address, value)`, or NULL. */
static const LsmCell *pair_after(const Finder *finder, const LsmCell *mark)
{
    const LsmCell *at = mark + 1;
    while (at < finder->end && at->kind == LSM_CELL_UNKNOWN)
        at++;
    gboolean is_pair = finder->end - at >= 2 && at->kind == LSM_CELL_NUMBER && at[1].kind != LSM_CELL_MARK &&
                       (finder->end - at == 2 || at[2].kind == LSM_CELL_MARK || at[2].region != at->region);
    return is_pair && at->region == mark->region && at->value >= 0 && at->value < LSM_FIRST_GAMMA_ADDRESS
               ? at
               : NULL;
}

static gboolean sets_power(const LsmRegion *region, guint64 addresses)
{
    gsize count;
    const LsmTftChip *chips = lsm_tft_chips(&count);
    const LsmToken *name = region->name;
    /* As `export` names its second table. */
    if (name && name->length > 6 && g_ascii_strncasecmp(name->text + name->length - 6, "_power", 6) == 0)
        return TRUE;
    for (gsize i = 0; i < count; i++) {
        guint reached = 0;
        for (guint slot = LSM_TFT_GAMMA_REGISTERS; slot < chips[i].n_registers; slot++)
            reached += addresses >> chips[i].registers[slot].address & 1;
        if (reached >= FEWEST_POWER_REGISTERS)
            return TRUE;
    }
    return FALSE;
}

/* The power registers are sometimes set by calls while the gamma is in a table, or the other way round. */
static void find_power_pairs(Finder *finder)
{
    typedef struct {
        gint64 key; /* the region and the mark */
        guint64 addresses;
    } Group;
    g_autoptr(GHashTable) groups = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    for (guint pass = 0; pass < 2; pass++) {
        for (const LsmCell *mark = finder->begin; mark < finder->end; mark++) {
            const LsmCell *address = mark->kind == LSM_CELL_MARK ? pair_after(finder, mark) : NULL;
            Group wanted = {(gint64)mark->region << 33 | (address ? mark->value : 0)};
            Group *group = address ? g_hash_table_lookup(groups, &wanted) : NULL;
            if (!address)
                continue;
            if (!group)
                g_hash_table_add(groups, group = g_memdup2(&wanted, sizeof wanted));
            group->addresses |= G_GUINT64_CONSTANT(1) << address->value;
            if (pass == 1 && sets_power(lsm_cells_region(finder->cells, mark->region), group->addresses))
                add_write(finder, address, 1, 1);
        }
    }
}

static int by_cell(gconstpointer a, gconstpointer b)
{
    return (int)((const LsmSourceWrite *)a)->cell - (int)((const LsmSourceWrite *)b)->cell;
}

GArray *lsm_cells_find_writes(const LsmCells *cells)
{
    GArray *writes = g_array_new(FALSE, FALSE, sizeof(LsmSourceWrite));
    if (cells->cells->len == 0)
        return writes;
    g_autofree guint8 *taken = g_malloc0(cells->cells->len);
    const LsmCell *begin = &g_array_index(cells->cells, LsmCell, 0);
    Finder finder = {cells, begin, begin + cells->cells->len, writes, taken};
    guint named = 0;
    for (const LsmCell *at = begin; at < finder.end; at++) {
        Layout layout;
        if (!is_gamma_address(at) || taken[at - begin] || !learn(&finder, at, &layout))
            continue;
        if (!is_named(&finder, &layout) || named++ < MOST_LAYOUTS)
            apply(&finder, &layout);
    }
    if (writes->len > 0)
        find_power_pairs(&finder);
    g_array_sort(writes, by_cell);
    return writes;
}
