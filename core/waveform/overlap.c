/* Counts the overlap of two LUTs without expanding their repeats.
 *
 * Where two groups repeat together, one common period is counted and multiplied. That covers LUTs that are in
 * step, and a VCOM that rests. Where they drift against each other, every meeting of two blocks is different
 * and takes one step, which a table of running sums answers however often the two blocks repeat. */
#include "core/waveform/overlap.h"

#include "core/base/number.h"

/* Up to this many periods of VCOM's block are added up one by one, which is cheaper than making a table. */
#define FEW_PERIODS 4

/* In each period of VCOM's block, its first phase is a window on the source's block. From one window to the
 * next, the offset into the source's period moves by a fixed step, and so goes round a cycle. */
typedef struct {
    guint source_group, vcom_group; /* The groups that the table was made for. */
    guint cycle_length;
    guint *position; /* For each offset, its place in `sums`. */
    guint *sums; /* Running sums of the source's first phase within the windows, twice round each cycle. */
} WindowTable;

struct LsmOverlapCounter {
    const LsmTrack *source, *vcom;
    WindowTable tables[2][2]; /* By the source's pair and VCOM's. */
};

LsmOverlapCounter *lsm_overlap_counter_new(const LsmTrack *source, const LsmTrack *vcom)
{
    LsmOverlapCounter *counter = g_new(LsmOverlapCounter, 1);

    *counter = (LsmOverlapCounter){.source = source, .vcom = vcom};
    return counter;
}

void lsm_overlap_counter_free(LsmOverlapCounter *counter)
{
    for (guint i = 0; i < 4; i++)
        g_free(counter->tables[i / 2][i % 2].position);
    g_free(counter);
}

/* Returns how many of the first `frames` frames of a block are in its first phase. */
static guint first_phase_within(const LsmBlock *block, guint frames)
{
    return frames / block->period * block->first + MIN(frames % block->period, block->first);
}

static guint first_phase_between(const LsmBlock *block, guint from, guint to)
{
    return first_phase_within(block, to) - first_phase_within(block, from);
}

static void fill_table(WindowTable *table, const LsmBlock *source, const LsmBlock *vcom)
{
    guint cycles = (guint)lsm_greatest_common_divisor(source->period, vcom->period);
    guint length = source->period / cycles;

    g_free(table->position);
    *table = (WindowTable){.source_group = source->group, .vcom_group = vcom->group, .cycle_length = length};
    table->position = g_new0(guint, source->period + cycles * (2 * length + 1));
    table->sums = table->position + source->period;
    for (guint cycle = 0; cycle < cycles; cycle++) {
        guint base = cycle * (2 * length + 1), offset = cycle;

        for (guint i = 0; i < 2 * length; i++) {
            if (i < length)
                table->position[offset] = base + i;
            table->sums[base + i + 1] =
                table->sums[base + i] + first_phase_between(source, offset, offset + vcom->first);
            offset = (offset + vcom->period) % source->period;
        }
    }
}

/* Adds up the source's first phase within `count` windows, of which the first starts at `offset`. */
static guint sum_windows(LsmOverlapCounter *counter, const LsmBlock *source, const LsmBlock *vcom,
                         guint offset, guint count)
{
    WindowTable *table = &counter->tables[source->pair][vcom->pair];
    guint sum = 0;

    if (count <= FEW_PERIODS) {
        for (guint i = 0; i < count; i++, offset += vcom->period)
            sum += first_phase_between(source, offset, offset + vcom->first);
        return sum;
    }
    if (!table->position || table->source_group != source->group || table->vcom_group != vcom->group)
        fill_table(table, source, vcom);

    const guint *sums = &table->sums[table->position[offset % source->period]];
    return count / table->cycle_length * (sums[table->cycle_length] - sums[0]) +
           sums[count % table->cycle_length] - sums[0];
}

/* Counts the frames in which both blocks are in their first phase, among the `length` frames that start
 * `source_at` frames into the source's block and `vcom_at` frames into VCOM's. */
static guint count_both_first(LsmOverlapCounter *counter, const LsmBlock *source, const LsmBlock *vcom,
                              guint source_at, guint vcom_at, guint length)
{
    guint into = vcom_at % vcom->period;
    guint head = MIN(into ? vcom->period - into : 0, length);
    guint head_window = into < vcom->first ? MIN(vcom->first - into, head) : 0;
    guint whole = (length - head) / vcom->period;
    guint tail_at = source_at + head + whole * vcom->period;
    guint tail_window = MIN(vcom->first, source_at + length - tail_at);

    return first_phase_between(source, source_at, source_at + head_window) +
           sum_windows(counter, source, vcom, source_at + head, whole) +
           first_phase_between(source, tail_at, tail_at + tail_window);
}

/* Returns after how many frames the levels of a group repeat. That is 1 where it keeps one level. */
static guint64 group_period(const LsmTrack *track, guint g)
{
    if (g == track->n_groups)
        return 1;

    const LsmGroup *group = &track->groups[g];
    guint levels = 0;
    for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
        levels |= (guint)(lsm_group_phase_frames(group, phase) > 0) << group->level[phase];
    return levels & (levels - 1) ? (track->start[g + 1] - track->start[g]) / group->runs : 1;
}

/* Adds a stretch that lies within one group of each track, `times` over. Such a stretch is shorter than 2^32
 * frames. A track whose period is 1 counts as a single block, however its group is divided. */
static void add_stretch(LsmOverlapCounter *counter, const guint64 periods[2], guint64 from, guint64 to,
                        guint64 times, LsmOverlap *overlap)
{
    const LsmTrack *tracks[2] = {counter->source, counter->vcom};
    LsmBlock blocks[2] = {0};
    const LsmBlock *source = &blocks[0], *vcom = &blocks[1];

    while (from < to) {
        for (guint i = 0; i < 2; i++) {
            if (blocks[i].end > from)
                continue;
            blocks[i] = lsm_track_block(tracks[i], from);
            if (periods[i] == 1)
                blocks[i] = (LsmBlock){.start = from,
                                       .end = to,
                                       .group = blocks[i].group,
                                       .first = 1,
                                       .period = 1,
                                       .level = {lsm_track_level(tracks[i], from, NULL)}};
        }

        guint length = MIN(to, MIN(source->end, vcom->end)) - from;
        guint source_at = from - source->start, vcom_at = from - vcom->start;
        guint source_first = first_phase_between(source, source_at, source_at + length);
        guint vcom_first = first_phase_between(vcom, vcom_at, vcom_at + length);
        guint both = source_first == length || vcom_first == length
                         ? MIN(source_first, vcom_first)
                         : count_both_first(counter, source, vcom, source_at, vcom_at, length);

        overlap->frames[source->level[0]][vcom->level[0]] += times * both;
        overlap->frames[source->level[0]][vcom->level[1]] += times * (source_first - both);
        overlap->frames[source->level[1]][vcom->level[0]] += times * (vcom_first - both);
        overlap->frames[source->level[1]][vcom->level[1]] +=
            times * (length + both - source_first - vcom_first);
        from += length;
    }
}

static guint64 group_end(const LsmTrack *track, guint group)
{
    return group < track->n_groups ? track->start[group + 1] : G_MAXUINT64;
}

LsmOverlap lsm_overlap_count(LsmOverlapCounter *counter, guint64 from, guint64 to)
{
    LsmOverlap overlap = {0};

    while (from < to) {
        guint source_group = lsm_track_group_at(counter->source, from);
        guint vcom_group = lsm_track_group_at(counter->vcom, from);
        guint64 end =
            MIN(to, MIN(group_end(counter->source, source_group), group_end(counter->vcom, vcom_group)));
        guint64 periods[2] = {group_period(counter->source, source_group),
                              group_period(counter->vcom, vcom_group)};
        guint64 common = lsm_least_common_multiple(periods[0], periods[1]);
        guint64 times = (end - from) / common;

        if (times)
            add_stretch(counter, periods, from, from + common, times, &overlap);
        add_stretch(counter, periods, from + times * common, end, 1, &overlap);
        from = end;
    }
    return overlap;
}
