#include "core/epd/tune/score.h"

#include "core/epd/timing.h"

#include <string.h>

/* Beyond any waveform, with room to add to it. */
#define FOR_EVER (G_MAXUINT64 / 4)

void lsm_bar_fill_missing_luts(LsmBar *bar, const LsmWaveform *wf)
{
    for (guint lut = 1; lut < LSM_LUTS; lut++) {
        if (lsm_waveform_lut_name(wf, lut))
            continue;
        bar->parts[lut] = bar->parts[lut - 1];
        for (guint phase = 0; phase < LSM_MAX_PHASES && lut == LSM_LUT_VCOM; phase++) {
            bar->parts[lut].group.level[phase] = LSM_LEVEL_VSS;
            bar->parts[lut].lead[phase].frames = 0;
        }
    }
}

void lsm_score_read(LsmScore *score, const LsmWaveform *wf)
{
    *score = (LsmScore){.n_bars = lsm_waveform_groups(wf)};
    for (guint g = 0; g < score->n_bars; g++) {
        LsmBar *bar = &score->bars[g];
        for (guint lut = 0; lut < LSM_LUTS; lut++)
            bar->parts[lut].group = lsm_waveform_group(wf, lut, g);
        lsm_bar_fill_missing_luts(bar, wf);
        bar->rate = lsm_waveform_rate_code(wf, g);
        for (guint pair = 0; pair < 2 && wf->chip->has_xon; pair++)
            bar->xon[pair] = lsm_waveform_get(wf, (LsmField){LSM_FIELD_XON, 0, g, pair}) != 0;
    }
}

LsmBar *lsm_score_insert(LsmScore *score, guint index, guint rate)
{
    g_assert(index <= score->n_bars && score->n_bars < LSM_MAX_BARS);
    LsmBar *bar = &score->bars[index];
    memmove(bar + 1, bar, (score->n_bars++ - index) * sizeof *bar);
    *bar = (LsmBar){.rate = rate};
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        bar->parts[lut].group = (LsmGroup){.pair_runs = {1, 1}, .runs = 1};
    return bar;
}

void lsm_bar_set_frames(LsmBar *bar, guint phase, guint frames)
{
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        bar->parts[lut].group.frames[phase] = frames;
}

gboolean lsm_parts_in_step(const LsmPart *a, const LsmPart *b)
{
    const LsmGroup *x = &a->group, *y = &b->group;
    return x->runs == y->runs && memcmp(x->frames, y->frames, sizeof x->frames) == 0 &&
           memcmp(x->pair_runs, y->pair_runs, sizeof x->pair_runs) == 0;
}

guint64 lsm_group_phase_runs(const LsmGroup *group, guint phase)
{
    return (guint64)group->runs * group->pair_runs[phase / 2];
}

guint64 lsm_bar_frames(const LsmBar *bar)
{
    guint64 longest = 0;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        longest = MAX(longest, lsm_group_frames(&bar->parts[lut].group));
    return longest;
}

guint64 lsm_score_start(const LsmScore *score, guint lut, guint bar)
{
    guint64 frames = 0;
    for (guint i = 0; i < bar; i++)
        frames += lsm_group_frames(&score->bars[i].parts[lut].group);
    return frames;
}

guint64 lsm_score_frames(const LsmScore *score)
{
    guint64 longest = 0;
    for (guint lut = 0; lut < LSM_LUTS; lut++)
        longest = MAX(longest, lsm_score_start(score, lut, score->n_bars));
    return longest;
}

static LsmPlace place_in_part(const LsmPart *part, guint64 start, guint64 length, guint64 frame)
{
    const LsmGroup *group = &part->group;
    LsmLoop outer = {start, start + length, length / group->runs};
    guint64 offset = (frame - start) % outer.period;
    guint64 first_pair = ((guint64)group->frames[0] + group->frames[1]) * group->pair_runs[0];
    guint phase = offset < first_pair ? 0 : 2;
    if (phase == 2)
        offset -= first_pair;

    LsmLoop inner = {.start = frame - offset,
                     .period = (guint64)group->frames[phase] + group->frames[phase + 1]};
    inner.end = inner.start + inner.period * group->pair_runs[phase / 2];
    offset %= inner.period;
    if (offset >= group->frames[phase])
        offset -= group->frames[phase++];

    const LsmLead *lead = &part->lead[phase];
    if (offset < lead->frames)
        return (LsmPlace){lead->level, lead->frames - offset, {inner, outer}};
    return (LsmPlace){group->level[phase], group->frames[phase] - offset, {inner, outer}};
}

LsmPlace lsm_score_place(const LsmScore *score, guint lut, guint64 frame)
{
    guint64 start = 0;
    for (guint i = 0; score && i < score->n_bars; i++) {
        const LsmPart *part = &score->bars[i].parts[lut];
        guint64 length = lsm_group_frames(&part->group);
        if (frame < start + length)
            return place_in_part(part, start, length, frame);
        start += length;
    }
    LsmLoop rest = {start, FOR_EVER, 1};
    return (LsmPlace){LSM_LEVEL_VSS, FOR_EVER, {rest, rest}};
}

/* Two periodic sequences that agree for the sum of their periods agree for as long as both last
 * (Fine and Wilf), so no loop has to be walked more than twice. */
guint64 lsm_score_match(LsmCursor a, LsmCursor b, guint64 limit)
{
    guint64 done = 0;
    while (done < limit) {
        guint64 at_a = a.frame + done, at_b = b.frame + done;
        LsmPlace x = lsm_score_place(a.score, a.lut, at_a), y = lsm_score_place(b.score, b.lut, at_b);
        if (x.level != y.level)
            return done;
        guint64 step = MIN(x.left, y.left);
        for (guint i = 0; i < 4; i++) {
            const LsmLoop *p = &x.loops[i / 2], *q = &y.loops[i % 2];
            guint64 inside = MIN(at_a - p->start, at_b - q->start);
            guint64 rest = MIN(p->end - at_a, q->end - at_b);
            if (MIN(done, inside) >= p->period + q->period)
                step = MAX(step, rest);
        }
        done += step;
    }
    return limit;
}
