#include "core/epd/track.h"

void lsm_track_init(LsmTrack *track, const LsmWaveform *wf, guint lut)
{
    *track = (LsmTrack){.n_groups = lsm_waveform_groups(wf)};
    for (guint g = 0; g < track->n_groups; g++) {
        track->groups[g] = lsm_waveform_group(wf, lut, g);
        track->start[g + 1] = track->start[g] + lsm_group_frames(&track->groups[g]);
    }
}

guint64 lsm_track_frames(const LsmTrack *track)
{
    return track->start[track->n_groups];
}

static guint64 pair_frames(const LsmGroup *group, guint pair)
{
    return (guint64)(group->frames[2 * pair] + group->frames[2 * pair + 1]) * group->pair_runs[pair];
}

LsmBlock lsm_track_block(const LsmTrack *track, guint64 frame)
{
    guint g = 0;

    while (g < track->n_groups && frame >= track->start[g + 1])
        g++;
    if (g == track->n_groups)
        return (LsmBlock){track->start[g], G_MAXUINT64, g, 0, 1, 1};

    const LsmGroup *group = &track->groups[g];
    guint64 ab = pair_frames(group, 0), cd = pair_frames(group, 1);
    guint64 into_run = (frame - track->start[g]) % (ab + cd);
    guint pair = into_run >= ab;
    guint64 start = frame - into_run + (pair ? ab : 0);
    const guint *frames = &group->frames[2 * pair];
    const LsmLevel *level = &group->level[2 * pair];

    return (LsmBlock){
        start, start + (pair ? cd : ab), g, pair, frames[0], frames[0] + frames[1], {level[0], level[1]}};
}

LsmLevel lsm_track_level(const LsmTrack *track, guint64 frame, guint64 *left)
{
    LsmBlock block = lsm_track_block(track, frame);
    guint into = (frame - block.start) % block.period;
    gboolean second = into >= block.first;

    if (left)
        *left = block.group == track->n_groups ? G_MAXUINT64 : (second ? block.period : block.first) - into;
    return block.level[second];
}

/* How many of a block's frames before `frame` are in its first phase. */
static guint64 first_before(const LsmBlock *block, guint64 frame)
{
    guint64 into = frame - block->start;

    return into / block->period * block->first + MIN(into % block->period, block->first);
}

static guint64 first_between(const LsmBlock *block, guint64 from, guint64 to)
{
    return first_before(block, to) - first_before(block, from);
}

static gboolean is_steady(const LsmBlock *block)
{
    return block->level[0] == block->level[1];
}

/* The frames in which both blocks are in their first phase. Where a block keeps one level, its phases
 * need not be told apart, and any consistent count will do. */
static guint64 both_first(const LsmBlock *a, const LsmBlock *b, guint64 from, guint64 to)
{
    guint64 count = 0;

    if (is_steady(a) || is_steady(b) || (a->start == b->start && a->period == b->period))
        return MIN(first_between(a, from, to), first_between(b, from, to));
    for (guint64 run = from - (from - b->start) % b->period; run < to; run += b->period) {
        guint64 low = MAX(run, from), high = MIN(run + b->first, to);

        if (low < high)
            count += first_between(a, low, high);
    }
    return count;
}

/* Where the source is at the start of a run and VCOM is idle or in step with it, whole runs are one
 * multiplication. Returns the frames that were counted. */
static guint64 count_runs(LsmOverlap *overlap, const LsmTrack *source, const LsmTrack *vcom, guint g, guint v,
                          guint64 from, guint64 to)
{
    static const LsmLevel idle[LSM_PHASES];

    if (g == source->n_groups)
        return 0;

    const LsmGroup *group = &source->groups[g];
    guint64 run = pair_frames(group, 0) + pair_frames(group, 1);
    const LsmLevel *vcom_levels = v < vcom->n_groups ? vcom->groups[v].level : idle;
    if (v < vcom->n_groups) {
        gboolean in_step =
            source->start[g] == vcom->start[v] && lsm_group_same_timing(group, &vcom->groups[v]);

        if (!in_step && memcmp(vcom_levels, idle, sizeof idle) != 0)
            return 0;
        to = MIN(to, vcom->start[v + 1]);
    }
    if ((from - source->start[g]) % run)
        return 0;

    guint64 runs = (MIN(to, source->start[g + 1]) - from) / run;
    for (guint phase = 0; phase < LSM_PHASES; phase++)
        overlap->frames[group->level[phase]][vcom_levels[phase]] +=
            runs * group->frames[phase] * group->pair_runs[phase / 2];
    return runs * run;
}

LsmOverlap lsm_track_overlap(const LsmTrack *source, const LsmTrack *vcom, guint64 from, guint64 to)
{
    LsmOverlap overlap = {0};

    while (from < to) {
        LsmBlock s = lsm_track_block(source, from), v = lsm_track_block(vcom, from);
        guint64 counted = count_runs(&overlap, source, vcom, s.group, v.group, from, to);

        if (counted) {
            from += counted;
            continue;
        }
        guint64 end = MIN(to, MIN(s.end, v.end));
        guint64 s_first = first_between(&s, from, end), v_first = first_between(&v, from, end);
        guint64 both = both_first(&s, &v, from, end);
        overlap.frames[s.level[0]][v.level[0]] += both;
        overlap.frames[s.level[0]][v.level[1]] += s_first - both;
        overlap.frames[s.level[1]][v.level[0]] += v_first - both;
        overlap.frames[s.level[1]][v.level[1]] += end - from + both - s_first - v_first;
        from = end;
    }
    return overlap;
}

guint lsm_track_levels(const LsmTrack *track, guint64 from, guint64 to)
{
    static const LsmTrack nothing;
    LsmOverlap overlap = lsm_track_overlap(track, &nothing, from, to);
    guint levels = 0;

    for (guint level = 0; level < 4; level++)
        levels |= (guint)(overlap.frames[level][LSM_LEVEL_VSS] > 0) << level;
    return levels;
}
