/* The <gamma> element of a TFT project's file. data/schema/gamma.rng describes it. */
#pragma once

#include "core/gamma/design.h"
#include "formats/project/xml.h"

void lsm_gamma_write_xml(const LsmGamma *gamma, xmlNode *root);
/* Into a new design. */
gboolean lsm_gamma_read_xml(LsmGamma *gamma, xmlNode *root, GError **error);
