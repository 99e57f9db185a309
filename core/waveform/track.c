/* Finds the group, block and level of any frame of a LUT by division. */
#include "core/waveform/track.h"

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

guint lsm_track_group_at(const LsmTrack *track, guint64 frame)
{
    guint group = 0;

    while (group < track->n_groups && frame >= track->start[group + 1])
        group++;
    return group;
}

LsmBlock lsm_track_block(const LsmTrack *track, guint64 frame)
{
    guint g = lsm_track_group_at(track, frame);

    if (g == track->n_groups)
        return (LsmBlock){.start = track->start[g], .end = G_MAXUINT64, .group = g, .first = 1, .period = 1};

    const LsmGroup *group = &track->groups[g];
    guint64 ab = pair_frames(group, 0), cd = pair_frames(group, 1);
    guint64 into_run = (frame - track->start[g]) % (ab + cd);
    guint pair = into_run >= ab;
    guint64 start = frame - into_run + (pair ? ab : 0);
    const guint *frames = &group->frames[2 * pair];

    return (LsmBlock){
        .start = start,
        .end = start + (pair ? cd : ab),
        .group = g,
        .pair = pair,
        .first = frames[0],
        .period = frames[0] + frames[1],
        .level = {group->level[2 * pair], group->level[2 * pair + 1]},
    };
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

/* A block starts to repeat itself after two phases, and a group after two blocks. So wherever the stretch
 * starts, three blocks of each group and two phases of each block show every level that it has. */
guint lsm_track_levels(const LsmTrack *track, guint64 from, guint64 to)
{
    guint levels = 0, blocks_seen = 0, group = G_MAXUINT;

    while (from < to) {
        LsmBlock block = lsm_track_block(track, from);
        guint64 frame = from, end = MIN(block.end, to);

        for (guint phase = 0; phase < 2 && frame < end; phase++) {
            guint64 into = (frame - block.start) % block.period;
            gboolean second = into >= block.first;

            levels |= 1u << block.level[second];
            frame += (second ? block.period : block.first) - into;
        }
        blocks_seen = block.group == group ? blocks_seen + 1 : 1;
        group = block.group;
        from = blocks_seen == 3 ? track->start[group + 1] : end;
    }
    return levels;
}
