/* No function is known by name. Whatever has the layout of the gamma writes is a write too. */
#include "formats/gamma/writes.h"

#include "core/chips/registry.h"
#include "core/chips/ssd12xx/chips.h"
#include "formats/gamma/layout.h"
#include "formats/gamma/source.h"

/* Looking for a layout beyond its own run takes a pass over the cells. These are all that a file gets. */
#define MOST_PASSES 32
/* Without gamma addresses to go by, pairs are writes if they reach this many of a chip's power registers. */
#define FEWEST_POWER_REGISTERS 3

typedef struct {
    const LsmCells *cells;
    LsmCellSpan all;
    GArray *writes;
    guint8 *taken; /* by cell: it is the address of a write already */
    gint64 cells_left;
} Finder;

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
    guint cell = address - finder->all.begin;
    if (address->kind != LSM_CELL_NUMBER || address->value < 0 || address->value > LSM_LAST_GAMMA_ADDRESS ||
        finder->taken[cell])
        return;
    LsmSourceWrite write = {{address->value, value_at(address, high, low), address->line}, cell};
    g_array_append_val(finder->writes, write);
    finder->taken[cell] = TRUE;
}

/* Such a layout holds only as far as the distance does. A bare table that starts in step is in step
 * throughout. */
static void apply_by_stride(Finder *finder, const LsmWriteLayout *layout, const LsmCell *from,
                            const LsmCell *to)
{
    const LsmCell *first = layout->sample, *end = first + (gssize)layout->count * layout->stride;
    if (layout->first == 0 && (first - from) % layout->stride == 0)
        first = from;
    if (layout->first == 0 && end < to && (to - end) % layout->stride <= (layout->stride > 2 ? 0 : 1))
        end = to;
    while (layout->first < 0 && first - from >= layout->stride &&
           lsm_write_layout_fits(finder->all, layout, first - layout->stride) &&
           lsm_cells_same_marks(finder->all, layout->sample, first - layout->stride, layout->stride))
        first -= layout->stride;
    for (const LsmCell *at = first; at < end && to - at > layout->low; at += layout->stride)
        if (lsm_write_layout_fits(finder->all, layout, at))
            add_write(finder, at, layout->high, layout->low);
}

static gboolean is_named(const Finder *finder, const LsmWriteLayout *layout)
{
    const LsmCell *first = layout->sample + layout->first;
    return first->kind == LSM_CELL_MARK && first->value != LSM_ROW_MARK &&
           !lsm_write_layout_is_featureless(finder->all, layout);
}

/* A named call means the same all through the file, and a table's layout only in that table. */
static void apply(Finder *finder, const LsmWriteLayout *layout)
{
    const LsmCell *from = layout->sample, *to = from + (gssize)(layout->count - 1) * layout->stride + 1;
    gboolean named = is_named(finder, layout);
    while (from > finder->all.begin && finder->cells_left-- > 0 &&
           (named || from[-1].region == layout->sample->region))
        from--;
    while (to < finder->all.end &&
           (finder->cells_left-- > 0 || to - layout->sample < (gssize)layout->count * layout->stride) &&
           (named || to->region == layout->sample->region))
        to++;
    if (lsm_write_layout_is_featureless(finder->all, layout)) {
        apply_by_stride(finder, layout, from, to);
        return;
    }
    for (const LsmCell *at = from; at < to; at++) {
        /* What would run into the sample is out of step with it. */
        gboolean collides = at < layout->sample && layout->sample - at <= layout->low - layout->first;
        if (collides || !lsm_write_layout_fits(finder->all, layout, at))
            continue;
        add_write(finder, at, layout->high, layout->low);
        at += MIN(layout->low - layout->first, to - at - 1);
    }
}

/* The address in `mark(handles…, address, value)`, or NULL. */
static const LsmCell *pair_after(const Finder *finder, const LsmCell *mark)
{
    const LsmCell *at = mark + 1;
    while (at < finder->all.end && at->kind == LSM_CELL_UNKNOWN)
        at++;
    gboolean is_pair =
        finder->all.end - at >= 2 && at->kind == LSM_CELL_NUMBER && at[1].kind != LSM_CELL_MARK &&
        (finder->all.end - at == 2 || at[2].kind == LSM_CELL_MARK || at[2].region != at->region);
    return is_pair && at->region == mark->region && at->value >= 0 && at->value < LSM_FIRST_GAMMA_ADDRESS
               ? at
               : NULL;
}

static gboolean sets_power(const LsmRegion *region, guint64 addresses)
{
    gsize count;
    const LsmTftChip *const *chips = lsm_tft_chips(&count);
    const LsmToken *name = region->name;
    /* As `export` names its second table. */
    if (name && name->length > 6 && g_ascii_strncasecmp(name->text + name->length - 6, "_power", 6) == 0)
        return TRUE;
    for (gsize i = 0; i < count; i++) {
        guint reached = 0;
        for (guint slot = LSM_SSD12XX_GAMMA_REGISTERS; slot < chips[i]->n_registers; slot++)
            reached += addresses >> chips[i]->registers[slot].address & 1;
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
        for (const LsmCell *mark = finder->all.begin; mark < finder->all.end; mark++) {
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
    Finder finder = {
        cells, {begin, begin + cells->cells->len}, writes, taken, MOST_PASSES * (gint64)cells->cells->len};
    for (const LsmCell *at = begin; at < finder.all.end && writes->len <= LSM_MAX_REGISTER_WRITES; at++) {
        LsmWriteLayout layout;
        if (lsm_cell_is_gamma_address(at) && !taken[at - begin] &&
            lsm_write_layout_learn(finder.all, at, &layout))
            apply(&finder, &layout);
    }
    if (writes->len > 0)
        find_power_pairs(&finder);
    g_array_sort(writes, by_cell);
    return writes;
}
