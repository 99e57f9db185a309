/* Chooses the glass that a virtual e-paper chip is bonded to. */
#include "core/device/virtual/module.h"

#include "core/device/virtual/model.h"

static const LsmVirtualModule *module_like(const LsmEpdChip *chip, const LsmPanel *panel)
{
    for (const LsmVirtualModule *module = chip->family->virtual_chip->modules; module && module->name;
         module++) {
        if (g_str_equal(module->chip, chip->name) && module->width == panel->width &&
            module->height == panel->height)
            return module;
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
