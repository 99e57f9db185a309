/* The modules that the virtual chip knows, and the choice among them. */
#include "core/device/virtual/module.h"

#include "core/base/error.h"

#define FROM_SOURCE_8 .wiring = {.source_offset = 8}

/* These are kept apart from the presets on purpose: a mistake in a preset must show on the glass. */
// clang-format off
static const LsmVirtualModule modules[] = {
    {.name = "ssd1675a-2in13",     .chip = "ssd1675a", .width = 122, .height = 250},
    {.name = "ssd1675a-2in13-104", .chip = "ssd1675a", .width = 104, .height = 212},
    {.name = "ssd1675a-2in9",      .chip = "ssd1675a", .width = 128, .height = 296},
    {.name = "ssd1675b-2in13",     .chip = "ssd1675b", .width = 122, .height = 250},
    {.name = "ssd1619a-4in2",      .chip = "ssd1619a", .width = 400, .height = 300},
    {.name = "ssd1680-2in13",      .chip = "ssd1680",  .width = 122, .height = 250, FROM_SOURCE_8},
    {.name = "ssd1680-2in66",      .chip = "ssd1680",  .width = 152, .height = 296, FROM_SOURCE_8},
    {.name = "ssd1680-2in7",       .chip = "ssd1680",  .width = 176, .height = 264},
    {.name = "ssd1680-2in9",       .chip = "ssd1680",  .width = 128, .height = 296, FROM_SOURCE_8},
    {.name = "ssd1681-1in54",      .chip = "ssd1681",  .width = 200, .height = 200},
    {.name = "ssd1683-4in2",       .chip = "ssd1683",  .width = 400, .height = 300},
    {.name = "ssd1677-3in7",       .chip = "ssd1677",  .width = 280, .height = 480},
    {.name = "ssd1677-4in26",      .chip = "ssd1677",  .width = 800, .height = 480,
     .wiring = {.gate_order = LSM_GATES_SPLIT, .gate_direction = LSM_GATES_REVERSE}},
    {.name = "ssd1677-13in3",      .chip = "ssd1677",  .width = 960, .height = 680},
};
// clang-format on

const LsmVirtualModule *lsm_virtual_module_find(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new("auto, project");

    for (gsize i = 0; i < G_N_ELEMENTS(modules); i++) {
        if (g_ascii_strcasecmp(modules[i].name, name) == 0)
            return &modules[i];
        g_string_append_printf(names, ", %s", modules[i].name);
    }
    lsm_fail(error, LSM_ERROR_USAGE, "there is no module “%s”; give one of %s", name, names->str);
    return NULL;
}

static const LsmVirtualModule *module_like(const LsmEpdChip *chip, const LsmPanel *panel)
{
    for (gsize i = 0; i < G_N_ELEMENTS(modules); i++) {
        if (g_str_equal(modules[i].chip, chip->name) && modules[i].width == panel->width &&
            modules[i].height == panel->height)
            return &modules[i];
    }
    return NULL;
}

LsmPanel lsm_virtual_choose_glass(const LsmGlassChoice *choice, const LsmEpdChip *chip, const LsmPanel *panel)
{
    const LsmVirtualModule *module =
        choice->module || choice->as_project ? choice->module : module_like(chip, panel);
    LsmPanel glass = *panel;

    glass.wiring.source_offset = (int)lsm_panel_first_source(panel, chip);
    if (module) {
        glass.width = module->width;
        glass.height = module->height;
        glass.wiring = module->wiring;
    }
    if (choice->wiring.gate_order != LSM_UNSET)
        glass.wiring.gate_order = choice->wiring.gate_order;
    if (choice->wiring.gate_direction != LSM_UNSET)
        glass.wiring.gate_direction = choice->wiring.gate_direction;
    if (choice->wiring.source_offset != LSM_UNSET)
        glass.wiring.source_offset = choice->wiring.source_offset;
    glass.width = MIN(glass.width, chip->sources);
    glass.height = MIN(glass.height, chip->gates);
    return glass;
}

guint lsm_gate_pin(LsmGateOrder order, guint line, guint count)
{
    guint half = (count + 1) / 2, pin = line;

    if (order == LSM_GATES_SPLIT || order == LSM_GATES_SPLIT_SWAPPED)
        pin = line < half ? 2 * line : 2 * (line - half) + 1;
    return order == LSM_GATES_INTERLACED_SWAPPED || order == LSM_GATES_SPLIT_SWAPPED ? pin ^ 1 : pin;
}
