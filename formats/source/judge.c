#include "formats/source/judge.h"

#include "core/chips/registry.h"
#include "formats/import/fit.h"
#include "formats/source/bulk.h"
#include "formats/source/lexer.h"

#define MAX_NAME 160

/* "gImage_4Gray" as " g image 4 gray ". */
static void split_words(const char *name, gsize length, char words[2 * MAX_NAME + 3])
{
    char *out = words;

    *out++ = ' ';
    for (gsize i = 0; i < MIN(length, MAX_NAME); i++) {
        char c = name[i], before = i ? name[i - 1] : ' ';

        if (out[-1] != ' ' && (!g_ascii_isalnum(c) || (g_ascii_isupper(c) && g_ascii_islower(before)) ||
                               g_ascii_isdigit(c) != g_ascii_isdigit(before)))
            *out++ = ' ';
        if (g_ascii_isalnum(c))
            *out++ = g_ascii_tolower(c);
    }
    memcpy(out, " ", 2);
}

static gboolean has_any(const char *words, const char *const *parts)
{
    while (*parts && !strstr(words, *parts))
        parts++;
    return *parts != NULL;
}

LsmNameHint lsm_judge_name(const char *name, gsize length)
{
    static const char *const waveform[] = {"waveform", " wave ", " wf", " ws ", " otp ", NULL};
    static const char *const other[] = {"image",   "img",    "bitmap", "bmp",   "font",    "glyph",
                                        "icon",    "logo",   "sprite", " pic ", "picture", "splash",
                                        " bits ",  "gamma",  "crc",    " sin ", " sine",   " cos ",
                                        "palette", "dither", " clut ", NULL};
    /* UltraChip's controllers have a table for each LUT. With such a word, only the contents tell. */
    static const char *const one_lut[] = {" ww ", " bw ", " wb ", " bb ", " vcom",
                                          " kk ", " kw ", " wk ", " r 2", NULL};
    char words[2 * MAX_NAME + 3];

    split_words(name, name ? length : 0, words);

    gboolean lut = strstr(words, "lut") && !strstr(words, "solut");

    return ((lut || has_any(words, waveform)) && !has_any(words, one_lut)) - has_any(words, other);
}

guint lsm_judge_mode(const char *name)
{
    char words[2 * MAX_NAME + 3];

    split_words(name, name ? strlen(name) : 0, words);
    return strstr(words, " part") ? 2 : strstr(words, " full") ? 1 : 0;
}

/* Waveforms drive something, count in small numbers, and do not fill every group with every phase. */
static gboolean reads_as_waveform(const LsmWaveform *wf)
{
    guint counts = 0, large = 0, driven = 0, idle = 0, phases = 0;

    for (guint lut = 0; lut < LSM_PIXEL_LUTS; lut++) {
        for (guint g = 0; g < lsm_waveform_groups(wf); g++) {
            LsmGroup group = lsm_waveform_group(wf, lut, g);

            large += (group.runs > 100) + (group.pair_runs[0] > 32) + (group.pair_runs[1] > 32);
            for (guint p = 0; p < LSM_MAX_PHASES; p++, phases++) {
                counts += group.frames[p] > 0;
                large += group.frames[p] > 120;
                driven += group.frames[p] && group.level[p] != LSM_LEVEL_VSS;
                idle += !group.frames[p] && group.level[p] != LSM_LEVEL_VSS;
            }
        }
    }
    return driven > 0 && idle <= 2 * driven + 2 && large * 10 <= counts && counts * 10 < phases * 9;
}

static gboolean looks_like_waveform(const guint8 *bytes, gsize size)
{
    gsize count;
    const LsmEpdChip *const *chips = lsm_epd_chips(&count);
    LsmWaveform wf = {0};

    if (lsm_count_byte((const char *)bytes, size, 0) * 8 < size ||
        lsm_count_byte((const char *)bytes, size, -1) * 16 > size)
        return FALSE;
    memcpy(wf.bytes, bytes, MIN(size, sizeof wf.bytes));
    for (gsize c = 0; c < count; c++) {
        const LsmEpdChip *chip = chips[c];

        gboolean near =
            size + LSM_NEAR_BYTES >= chip->lut_size && size <= chip->setting_size + LSM_NEAR_BYTES;

        if ((!near && !lsm_fit(chip, size)) || (wf.chip && lsm_epd_chips_share_layout(wf.chip, chip)))
            continue;
        wf.chip = chip;
        for (wf.mode = chip->groups[0] == chip->groups[1] ? 2 : 1; wf.mode <= 2; wf.mode++) {
            if (reads_as_waveform(&wf))
                return TRUE;
        }
    }
    return FALSE;
}

LsmLikelihood lsm_judge(LsmNameHint name, const guint8 *bytes, gsize size)
{
    gboolean fits = lsm_fits_any(size), near = fits || lsm_nearly_fits(size);
    gsize zeros = lsm_count_byte((const char *)bytes, size, 0);

    if (name == LSM_NAME_OTHER || size < LSM_MIN_TABLE)
        return LSM_LIKELY_NOT;
    if (zeros == size)
        return fits ? LSM_LIKELY_ALONE : LSM_LIKELY_NOT;
    if (name == LSM_NAME_WAVEFORM)
        return near || (size <= LSM_MAX_TABLE && zeros * 3 > size) ? LSM_LIKELY : LSM_LIKELY_ALONE;
    if (near && looks_like_waveform(bytes, size))
        return LSM_LIKELY;
    return fits ? LSM_LIKELY_ALONE : LSM_LIKELY_NOT;
}
