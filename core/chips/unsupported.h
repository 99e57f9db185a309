/* Controllers that Lutsmith knows of and has no family for. Their tables are named as such, so that none is
 * taken for a broken table of a chip that is supported. When one of them gets its family, its part here goes.
 */
#pragma once

#include "core/trace/reader.h"

extern const LsmTraceReader lsm_unsupported_reader;
