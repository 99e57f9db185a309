#include "tests/core/waveform/tune/reference.h"

#include "core/chips/registry.h"
#include "tests/support/support.h"

#include <math.h>
#include <string.h>

static void put(GArray *frames, guint *at, guint lut, LsmLevel level, guint count, double ms)
{
    if (frames->len < *at + count)
        g_array_set_size(frames, *at + count);
    for (; count > 0; count--, ++*at) {
        REF_FRAME(frames, *at)->level[lut] = level;
        REF_FRAME(frames, *at)->ms = ms;
    }
}

GArray *ref_expand(const LsmWaveform *wf)
{
    GArray *frames = g_array_new(FALSE, TRUE, sizeof(RefFrame));
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        for (guint g = 0, at = 0; g < lsm_waveform_groups(wf); g++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);
            double hz = lsm_waveform_rate(wf, NULL, g).hz, ms = isnan(hz) ? 20 : 1000 / hz;
            for (guint run = 0; run < group.runs; run++)
                for (guint pair = 0; pair < 2; pair++)
                    for (guint k = 0; k < 2 * group.pair_runs[pair]; k++)
                        put(frames, &at, lut, group.level[2 * pair + k % 2], group.frames[2 * pair + k % 2],
                            ms);
        }
    }
    return frames;
}

double ref_volts(const LsmWaveform *wf, const RefFrame *frame, guint lut)
{
    guint vcom = frame->level[LSM_LUT_VCOM];
    return vcom == 3 ? 0 : lsm_level_volts(wf, frame->level[lut]) - lsm_level_volts(wf, vcom);
}

void ref_cycles(const LsmWaveform *wf, double nets[LSM_PIXEL_LUTS])
{
    g_autoptr(GArray) frames = ref_expand(wf);
    memset(nets, 0, LSM_PIXEL_LUTS * sizeof *nets);
    for (guint lut = 0; lut < LSM_PIXEL_LUTS && lsm_waveform_lut_name(wf, lut); lut++)
        for (guint i = 0; i < frames->len; i++)
            nets[wf->update == LSM_UPDATE_PARTIAL && lut == 2 ? 1 : lut] +=
                ref_volts(wf, REF_FRAME(frames, i), lut) * REF_FRAME(frames, i)->ms;
}

static guint some(GRand *rand, guint least, guint most)
{
    return g_rand_boolean(rand) ? (guint)g_rand_int_range(rand, (int)least, (int)most + 1) : least;
}

static void random_timing(GRand *rand, const LsmEpdChip *chip, RefShape shape, LsmGroup *group)
{
    for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
        group->frames[phase] = some(rand, phase == 0, MIN(shape.frames, chip->max_frames));
    for (guint pair = 0; pair < 2; pair++)
        group->pair_runs[pair] = chip->has_state_repeats ? some(rand, 1, shape.runs) : 1;
    group->runs = some(rand, 1, shape.runs);
    if (chip->min_runs == 0 && g_rand_int_range(rand, 0, 8) == 0)
        *(g_rand_boolean(rand) ? &group->runs : &group->pair_runs[1]) = 0;
}

LsmWaveform *ref_random(GRand *rand, const LsmEpdChip *chip, guint mode, RefShape shape)
{
    LsmWaveform *wf = lsm_waveform_new(chip, mode, "random");
    guint groups = g_rand_int_range(rand, 1, (int)MIN(shape.groups, lsm_waveform_groups(wf)) + 1);
    for (guint g = 0; g < groups; g++) {
        LsmGroup group = {0};
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            if (lut == 0 || (shape.unlinked && chip->timing_per_lut))
                random_timing(rand, chip, shape, &group);
            int levels = lut == LSM_LUT_VCOM ? (shape.vcom ? 3 : 1) : shape.vsh2 ? 4 : 3;
            for (guint phase = 0; phase < LSM_MAX_PHASES; phase++)
                group.level[phase] = g_rand_int_range(rand, 0, levels);
            lsm_waveform_set_group(wf, lut, g, &group);
        }
    }
    return wf;
}

const LsmEpdChip *ref_random_chip(GRand *rand)
{
    gsize count = 0;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    return g_rand_int_range(rand, 0, 4) ? chips[g_rand_int_range(rand, 0, (int)count)]
                                        : lsm_epd_chip_find("ssd1683");
}

void ref_set_group(LsmWaveform *wf, guint group, const char *levels, const guint frames[LSM_MAX_PHASES],
                   guint runs)
{
    static const char codes[] = "0+-h";
    for (guint lut = 0; lut < LSM_LUTS; lut++) {
        LsmGroup value = {.pair_runs = {1, 1}, .runs = runs};
        memcpy(value.frames, frames, sizeof value.frames);
        for (guint phase = 0; phase < LSM_MAX_PHASES && 5 * lut < strlen(levels); phase++)
            value.level[phase] = strchr(codes, levels[5 * lut + phase]) - codes;
        lsm_waveform_set_group(wf, lut, group, &value);
    }
}

LsmWaveform *ref_largest(const char *chip)
{
    LsmWaveform *wf = lsm_waveform_new(lsm_epd_chip_find(chip), 1, "largest");
    guint most = wf->chip->max_frames, runs = wf->chip->max_runs;
    for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
        ref_set_group(wf, g, "+-+- -+-+ +--+ 0+0-", REF_FRAMES(most, most, most, most), runs);
        for (guint lut = 0; lut < LSM_LUTS; lut++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);
            group.pair_runs[0] = group.pair_runs[1] = wf->chip->has_state_repeats ? runs : 1;
            lsm_waveform_set_group(wf, lut, g, &group);
        }
    }
    return wf;
}

GPtrArray *ref_corpus(void)
{
    g_autoptr(GPtrArray) rows = lsm_test_corpus("luts.tsv");
    if (!rows)
        return NULL;
    GPtrArray *waveforms = g_ptr_array_new_with_free_func((GDestroyNotify)lsm_waveform_free);
    for (guint i = 0; i < rows->len; i++) {
        GHashTable *row = rows->pdata[i];
        g_autoptr(GByteArray) bytes = lsm_test_hex(g_hash_table_lookup(row, "bytes"));
        g_autofree char *file = g_path_get_basename(g_hash_table_lookup(row, "path"));
        g_autofree char *name = g_strconcat(file, ":", g_hash_table_lookup(row, "symbol"), NULL);
        LsmWaveform *wf = lsm_waveform_decode(lsm_epd_chip_find(g_hash_table_lookup(row, "chip")),
                                              g_str_equal(g_hash_table_lookup(row, "mode"), "1") ? 1 : 2,
                                              name, bytes->data, bytes->len, NULL);
        g_assert_nonnull(wf);
        g_ptr_array_add(waveforms, wf);
    }
    return waveforms;
}
