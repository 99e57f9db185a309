/* Adds up the frames, the time and the drive of a waveform, once for each version of it. */
#include "core/waveform/timing.h"

#include "core/base/number.h"
#include "core/waveform/overlap.h"
#include "core/waveform/rail.h"

#include <math.h>

LsmRegister lsm_level_rail(const LsmEpdChip *chip, LsmLevel level)
{
    if (level == LSM_LEVEL_VSH2)
        return LSM_REG_VSH2;
    return level == LSM_LEVEL_VSL && lsm_chip_has_register(chip, LSM_REG_VSL) ? LSM_REG_VSL : LSM_REG_VSH1;
}

double lsm_level_volts(const LsmWaveform *wf, LsmLevel level)
{
    if (level == LSM_LEVEL_VSS)
        return 0;

    LsmRegister rail = lsm_level_rail(wf->chip, level);
    double volts = lsm_rail_volts(wf->chip, rail, lsm_waveform_register(wf, rail));
    return level == LSM_LEVEL_VSL ? -fabs(volts) : volts;
}

double lsm_drive_volts(const LsmWaveform *wf, LsmLevel source, LsmLevel vcom)
{
    if (vcom == LSM_LEVEL_VSH2 || source == vcom)
        return 0;
    return lsm_level_volts(wf, source) - lsm_level_volts(wf, vcom);
}

typedef struct {
    double net, total;
    gboolean power_on_rails;
} Drive;

static gboolean rail_is_unknown(const LsmWaveform *wf, LsmLevel level)
{
    return level != LSM_LEVEL_VSS && !lsm_waveform_knows(wf, lsm_level_rail(wf->chip, level));
}

static Drive drive_between(const LsmWaveform *wf, LsmOverlapCounter *counter, guint64 from, guint64 to)
{
    LsmOverlap overlap = lsm_overlap_count(counter, from, to);
    Drive drive = {0};

    for (LsmLevel s = 0; s < LSM_LEVELS; s++) {
        for (LsmLevel v = 0; v < LSM_LEVELS; v++) {
            /* A rail that no frame uses may be undefined. */
            double volt_frames =
                overlap.frames[s][v] ? (double)overlap.frames[s][v] * lsm_drive_volts(wf, s, v) : 0;

            drive.net += volt_frames;
            drive.total += fabs(volt_frames);
            if (volt_frames != 0)
                drive.power_on_rails |= rail_is_unknown(wf, s) || rail_is_unknown(wf, v);
        }
    }
    return drive;
}

/* Decimal volts do not cancel exactly in binary. */
static double tidy(double value)
{
    return lsm_round(value, 4);
}

static void add_up_drive(const LsmWaveform *wf, const LsmRate *rates, const LsmTrack *tracks,
                         const LsmTrack *longest, guint lut, LsmTotals *totals)
{
    g_autoptr(LsmOverlapCounter) counter = lsm_overlap_counter_new(&tracks[lut], &tracks[LSM_LUT_VCOM]);
    LsmLutTotals *sum = &totals->luts[lut];

    for (guint g = 0; g < longest->n_groups; g++) {
        if (longest->start[g] == longest->start[g + 1])
            continue;

        Drive drive = drive_between(wf, counter, longest->start[g], longest->start[g + 1]);
        sum->net_volt_frames += drive.net;
        sum->total_volt_frames += drive.total;
        sum->net_volt_ms += drive.net * 1000 / rates[g].hz;
        sum->total_volt_ms += drive.total * 1000 / rates[g].hz;
        totals->power_on_rails |= drive.power_on_rails;
    }
    sum->net_volt_frames = tidy(sum->net_volt_frames);
    sum->net_volt_ms = tidy(sum->net_volt_ms);
}

/* Rates differ between groups only where the timing is shared, so the longest LUT's groups divide the time
 * for all. */
static LsmTotals add_up(const LsmWaveform *wf, const LsmRate *rates)
{
    LsmTrack tracks[LSM_LUTS];
    const LsmTrack *longest = &tracks[0];
    LsmTotals totals = {.basis = LSM_BASIS_DATASHEET};

    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        lsm_track_init(&tracks[lut], wf, lut);
        totals.luts[lut].frames = lsm_track_frames(&tracks[lut]);
        if (totals.luts[lut].frames > totals.frames) {
            totals.frames = totals.luts[lut].frames;
            longest = &tracks[lut];
        }
    }
    for (guint g = 0; g < longest->n_groups; g++) {
        if (longest->start[g] == longest->start[g + 1])
            continue;
        totals.ms += (double)(longest->start[g + 1] - longest->start[g]) * 1000 / rates[g].hz;
        totals.basis = MAX(totals.basis, rates[g].basis);
    }
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, lut); lut++)
        add_up_drive(wf, rates, tracks, longest, lut, &totals);
    return totals;
}

/* Returns everything that the totals depend on, as one run of bytes. */
static GBytes *version_of(const LsmWaveform *wf, const LsmRate *rates)
{
    const guintptr heading[] = {(guintptr)wf->chip, wf->mode, wf->known};
    GByteArray *version = g_byte_array_sized_new(2 * LSM_MAX_SETTING);

    g_byte_array_append(version, (const guint8 *)heading, sizeof heading);
    g_byte_array_append(version, wf->bytes, wf->chip->setting_size);
    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        g_byte_array_append(version, (const guint8 *)&rates[g].hz, sizeof rates[g].hz);
        g_byte_array_append(version, &(guint8){rates[g].basis}, 1);
    }
    return g_byte_array_free_to_bytes(version);
}

/* The checks, the timeline, the waveform list and the preview all ask for the same totals after an edit. They
 * are remembered by the waveform's contents, so no edit has to say that they are out of date. */
LsmTotals lsm_waveform_totals(const LsmWaveform *wf, const LsmPanel *panel)
{
    enum {
        MOST_REMEMBERED = 2048
    };
    static GMutex lock;
    static GHashTable *remembered;
    LsmRate rates[LSM_MAX_GROUPS] = {0};

    for (guint g = 0; g < lsm_waveform_groups(wf); g++)
        rates[g] = lsm_waveform_rate(wf, panel, g);

    g_autoptr(GBytes) version = version_of(wf, rates);
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locked = g_mutex_locker_new(&lock);
    if (!remembered)
        remembered =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, g_free);

    const LsmTotals *known = g_hash_table_lookup(remembered, version);
    if (known)
        return *known;
    if (g_hash_table_size(remembered) == MOST_REMEMBERED)
        g_hash_table_remove_all(remembered);

    LsmTotals totals = add_up(wf, rates);
    g_hash_table_insert(remembered, g_steal_pointer(&version), g_memdup2(&totals, sizeof totals));
    return totals;
}

void lsm_waveform_net_trace(const LsmWaveform *wf, guint lut, const guint64 *frames, double *net, gsize count)
{
    LsmTrack track, vcom;
    guint64 reached = 0;
    double sum = 0;

    lsm_track_init(&track, wf, lut);
    lsm_track_init(&vcom, wf, LSM_LUT_VCOM);

    g_autoptr(LsmOverlapCounter) counter = lsm_overlap_counter_new(&track, &vcom);
    for (gsize i = 0; i < count; i++) {
        if (frames[i] > reached) {
            sum += drive_between(wf, counter, reached, frames[i]).net;
            reached = frames[i];
        }
        net[i] = tidy(sum);
    }
}
