/* Words the part of `set --help` that lists the keys of TFT projects, from the tables of each family. */
#include "app/cli/gamma/keys-help.h"

#include "core/chips/registry.h"
#include "core/gamma/model.h"

static void add_family(GString *out, const LsmFamily *family)
{
    for (const LsmTftChip *const *chip = family->tft_chips; *chip; chip++)
        g_string_append_printf(out, "%s%s", chip == family->tft_chips ? "\nOn the " : ", ", (*chip)->title);
    g_string_append_printf(out, ":\n%s", family->gamma->wording.keys_help);
    const LsmTftFreedom *freedoms = family->gamma->freedoms;
    for (guint i = 0; freedoms && freedoms[i].key; i++)
        g_string_append_printf(out, "%s %s%s", i ? "" : "  `fit --free` takes", freedoms[i].key,
                               freedoms[i + 1].key ? "," : "\n");
}

void lsm_cli_add_tft_keys(GString *out)
{
    g_string_append(
        out, "A TFT project:\n"
             "  target=2.2|srgb curve=generic|normally-white|normally-black lock=FIELDS\n"
             "  vci feedthrough    volts\n"
             "  panel.width panel.height panel.x-offset panel.y-offset    the glass within the chip's RAM\n"
             "  panel.colours=65k|262k    how pictures are sent\n");
    for (const LsmFamily *const *family = lsm_families(); *family; family++)
        if ((*family)->gamma)
            add_family(out, *family);
}
