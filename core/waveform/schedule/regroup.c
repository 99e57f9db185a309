/* Finds groups for a schedule by a breadth-first search. A node is a frame number, and an edge is one
 * group that reproduces the schedule from that frame on, so the first path to the last frame has the
 * fewest groups of those tried.
 *
 * A candidate group is two pairs of phases and their repeats. Only the lengths at which a level changes
 * are tried, and lsm_schedule_match() says how far a pattern repeats. Each depth keeps the BEAM nodes that
 * have got farthest, so the search is thorough but not exhaustive. */
#include "core/waveform/schedule/regroup.h"

#define BEAM 24 /* nodes kept at each depth, the farthest first */
#define MAX_PAIRS 32
#define MAX_COUNTS 4

/* Two phases of `a` and `b` frames, which run in turn `runs` times. */
typedef struct {
    guint a, b, runs;
} Pair;

typedef struct {
    guint count;
    Pair pairs[MAX_PAIRS];
} Pairs;

typedef struct {
    guint64 frame; /* where this group ends */
    guint parent;  /* in the depth before */
    Pair pairs[2];
    guint runs;
} Node;

typedef struct {
    const LsmSchedule *schedule;
    guint luts;
    guint64 end;
    const LsmEpdChip *chip;
    guint max_runs;
    GHashTable *pairs_at; /* frame → Pairs */
    GHashTable *seen;     /* frames that a kept node ends at */
    Node nodes[LSM_MAX_REGROUPED + 1][BEAM];
    guint n_nodes[LSM_MAX_REGROUPED + 1];
} Search;

static gboolean wanted(const Search *search, guint lut)
{
    return (search->luts >> lut) & 1;
}

static guint64 pair_frames(Pair pair)
{
    return (guint64)(pair.a + pair.b) * pair.runs;
}

/* Returns how many times the `period` frames from `frame` on occur in a row, up to `most`. */
static guint64 repeats(const Search *search, guint64 frame, guint64 period, guint64 most)
{
    guint64 same = (MIN(most, (search->end - frame) / period) - 1) * period;

    for (guint lut = 0; lut < LSM_LUTS && same >= period; lut++)
        if (wanted(search, lut))
            same = lsm_schedule_match(
                (LsmCursor){.schedule = search->schedule, .lut = lut, .frame = frame},
                (LsmCursor){.schedule = search->schedule, .lut = lut, .frame = frame + period}, same);
    return 1 + same / period;
}

/* Stores the lengths worth trying for a phase that starts at `frame`: to the end of the schedule's own
 * phase, and to the next change of level. Returns how many there are. */
static guint steady_lengths(const Search *search, guint64 frame, guint64 lengths[2])
{
    if (frame >= search->end)
        return 0;
    lengths[0] = search->end - frame;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        if (wanted(search, lut))
            lengths[0] = MIN(lengths[0], lsm_schedule_place(search->schedule, lut, frame).left);
    lengths[1] = repeats(search, frame, 1, G_MAXUINT64);
    return lengths[0] == lengths[1] ? 1 : 2;
}

/* The repeat counts worth trying: the schedule's own, all there are, one fewer, and one. */
static void repeat_counts(const Search *search, guint64 frame, guint64 period, guint depth,
                          guint runs[MAX_COUNTS])
{
    guint most = repeats(search, frame, period, search->max_runs);
    LsmLoop loop = lsm_schedule_place(search->schedule, g_bit_nth_lsf(search->luts, -1), frame).loops[depth];
    runs[0] = CLAMP((loop.end - frame) / period, 1, most);
    runs[1] = most;
    runs[2] = MAX(most - 1, 1);
    runs[3] = 1;
}

static void add_pair(Pairs *list, Pair pair)
{
    for (guint i = 0; i < list->count; i++)
        if (list->pairs[i].a == pair.a && list->pairs[i].b == pair.b && list->pairs[i].runs == pair.runs)
            return;
    g_assert(list->count < MAX_PAIRS);
    list->pairs[list->count++] = pair;
}

static Pair split(const Search *search, guint frames, guint runs)
{
    guint a = MIN(frames, search->chip->max_frames);
    return (Pair){.a = a, .b = frames - a, .runs = runs};
}

/* The fewest runs of at most `most` frames each that make exactly `length`; 0 where there are none. */
static guint exact_runs(const Search *search, guint64 length, guint most)
{
    for (guint64 runs = (length + most - 1) / most; runs <= search->max_runs; runs++)
        if (length % runs == 0)
            return runs;
    return 0;
}

/* A state repeat can stretch one level beyond two phases. */
static void add_long_steady_pairs(const Search *search, guint64 length, Pairs *list)
{
    guint most = 2 * search->chip->max_frames;

    if (!search->chip->has_state_repeats || length <= most)
        return;
    guint runs = exact_runs(search, length, most);
    if (runs)
        add_pair(list, split(search, length / runs, runs));
    add_pair(list, split(search, most, MIN(length / most, search->max_runs)));
}

/* Returns the pairs worth trying at `frame`, with the empty pair last. The search owns and caches the
 * list. */
static const Pairs *pairs_at(Search *search, guint64 frame)
{
    Pairs *list = g_hash_table_lookup(search->pairs_at, &frame);

    if (list)
        return list;
    list = g_new0(Pairs, 1);
    g_hash_table_insert(search->pairs_at, g_memdup2(&frame, sizeof frame), list);

    guint64 first[2] = {0}, second[2] = {0};
    for (guint i = 0, n = steady_lengths(search, frame, first); i < n; i++) {
        guint a = MIN(first[i], search->chip->max_frames);
        for (guint j = 0, m = steady_lengths(search, frame + a, second); j < m; j++) {
            guint b = MIN(second[j], search->chip->max_frames), runs[MAX_COUNTS] = {1, 1, 1, 1};
            if (search->chip->has_state_repeats)
                repeat_counts(search, frame, a + b, 0, runs);
            for (guint k = 0; k < MAX_COUNTS; k++)
                add_pair(list, (Pair){.a = a, .b = b, .runs = runs[k]});
        }
        add_pair(list, (Pair){.a = a, .b = 0, .runs = 1});
        add_long_steady_pairs(search, first[i], list);
    }
    add_pair(list, (Pair){.a = 0, .b = 0, .runs = 1});
    return list;
}

static gboolean uses_only_existing_phases(const Search *search, const Node *node)
{
    const guint frames[LSM_MAX_PHASES] = {node->pairs[0].a, node->pairs[0].b, node->pairs[1].a,
                                          node->pairs[1].b};

    for (guint phase = search->chip->phases; phase < LSM_MAX_PHASES; phase++)
        if (frames[phase])
            return FALSE;
    return TRUE;
}

/* Keeps the first node that reaches a frame, as the candidates nearest the schedule's own form come first. */
static void offer(Search *search, guint depth, Node node)
{
    Node *nodes = search->nodes[depth];
    guint *count = &search->n_nodes[depth], at = 0;

    while (at < *count && nodes[at].frame > node.frame)
        at++;
    if (at == BEAM || (at < *count && nodes[at].frame == node.frame) ||
        g_hash_table_contains(search->seen, &node.frame) || !uses_only_existing_phases(search, &node))
        return;
    *count = MIN(*count + 1, BEAM);
    for (guint i = *count - 1; i > at; i--)
        nodes[i] = nodes[i - 1];
    nodes[at] = node;
}

static void offer_long_steady_groups(Search *search, guint depth, guint parent, guint64 frame)
{
    guint64 lengths[2] = {0};
    guint pair = 2 * search->chip->max_frames;

    for (guint i = 0, n = steady_lengths(search, frame, lengths); i < n; i++) {
        guint runs = exact_runs(search, lengths[i], 2 * pair);
        if (runs < 2)
            continue;
        guint period = lengths[i] / runs, first = MIN(period, pair);
        Pair ab = split(search, first, 1), cd = split(search, period - first, 1);
        offer(search, depth,
              (Node){.frame = frame + lengths[i], .parent = parent, .pairs = {ab, cd}, .runs = runs});
    }
}

/* Offers every group that can follow the node `parent` of the depth before. */
static void expand(Search *search, guint depth, guint parent)
{
    guint64 frame = search->nodes[depth - 1][parent].frame;
    const Pairs *first = pairs_at(search, frame);
    /* The last pair of a list is the empty one, and a group need not start with that. */
    for (guint i = 0; i + 1 < first->count; i++) {
        Pair ab = first->pairs[i];
        const Pairs *second = pairs_at(search, frame + pair_frames(ab));
        for (guint j = 0; j < second->count; j++) {
            Pair cd = second->pairs[second->count - 1 - j];
            guint64 period = pair_frames(ab) + pair_frames(cd);
            guint runs[MAX_COUNTS];
            repeat_counts(search, frame, period, 1, runs);
            for (guint k = 0; k < MAX_COUNTS; k++)
                offer(search, depth,
                      (Node){.frame = frame + period * runs[k],
                             .parent = parent,
                             .pairs = {ab, cd},
                             .runs = runs[k]});
        }
    }
    offer_long_steady_groups(search, depth, parent, frame);
}

static LsmGroup group_of(const Search *search, const Node *node, guint lut, guint64 start)
{
    Pair ab = node->pairs[0], cd = node->pairs[1];
    LsmGroup group = {
        .frames = {ab.a, ab.b, cd.a, cd.b}, .pair_runs = {ab.runs, cd.runs}, .runs = node->runs};
    guint64 offsets[LSM_MAX_PHASES] = {0, ab.a, pair_frames(ab), pair_frames(ab) + cd.a};
    for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
        if (group.frames[phase])
            group.level[phase] = lsm_schedule_place(search->schedule, lut, start + offsets[phase]).level;
    return group;
}

static void trace_back(const Search *search, guint depth, LsmRegrouping *regrouping)
{
    regrouping->count = depth;
    for (guint index = 0; depth > 0; depth--) {
        const Node *node = &search->nodes[depth][index];
        index = node->parent;
        for (guint lut = 0; lut < LSM_LUTS; lut++)
            if (wanted(search, lut))
                regrouping->groups[depth - 1][lut] =
                    group_of(search, node, lut, search->nodes[depth - 1][index].frame);
    }
}

gboolean lsm_schedule_regroup(const LsmSchedule *schedule, guint luts, guint64 frames, const LsmEpdChip *chip,
                              LsmRegrouping *regrouping)
{
    g_autoptr(GHashTable) pairs = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_int64_hash, g_int64_equal);
    Search search = {.schedule = schedule,
                     .luts = luts,
                     .end = frames,
                     .chip = chip,
                     .max_runs = chip->max_runs,
                     .pairs_at = pairs,
                     .seen = seen,
                     .n_nodes = {1}};

    for (guint depth = 0; search.n_nodes[depth] > 0; depth++) {
        if (search.nodes[depth][0].frame == frames) {
            trace_back(&search, depth, regrouping);
            return TRUE;
        }
        if (depth == LSM_MAX_REGROUPED)
            break;
        for (guint i = 0; i < search.n_nodes[depth]; i++)
            g_hash_table_add(seen, &search.nodes[depth][i].frame);
        for (guint i = 0; i < search.n_nodes[depth]; i++)
            expand(&search, depth + 1, i);
    }
    return FALSE;
}
