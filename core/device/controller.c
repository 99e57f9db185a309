/* Makes and names the handles that stand for a chip of either kind. */
#include "core/device/controller.h"

#include "core/gamma/design.h"

LsmController lsm_controller_of_epd(const LsmEpdChip *chip)
{
    return (LsmController){.family = chip->family, .epd = chip};
}

LsmController lsm_controller_of_tft(const LsmTftChip *chip)
{
    return (LsmController){.family = chip->family, .tft = chip};
}

LsmController lsm_controller_of(const LsmProject *project)
{
    return project->gamma ? lsm_controller_of_tft(project->gamma->chip)
                          : lsm_controller_of_epd(project->chip);
}

gboolean lsm_controller_equal(LsmController a, LsmController b)
{
    return a.epd == b.epd && a.tft == b.tft;
}

const char *lsm_controller_name(LsmController chip)
{
    return chip.epd ? chip.epd->name : chip.tft->name;
}

const char *lsm_controller_title(LsmController chip)
{
    return chip.epd ? chip.epd->title : chip.tft->title;
}
