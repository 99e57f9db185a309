/* The <gamma> element of a TFT project's file. data/schema/gamma.rng describes it. */
#pragma once

#include "core/gamma/design.h"
#include "formats/project/xml.h"

/* Adds the element for a design to `root`, the project's element. */
void lsm_gamma_write_xml(const LsmGamma *gamma, xmlNode *root);
/* Reads the element below `root` into `gamma`, which must be a new design for the project's chip. On failure
 * it returns FALSE and sets `error`, with the line, and the design is left half read. */
gboolean lsm_gamma_read_xml(LsmGamma *gamma, xmlNode *root, GError **error);
