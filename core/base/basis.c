/* Names the ways in which a fact can be known. */
#include "core/base/basis.h"

const char *lsm_basis_name(LsmBasis basis)
{
    static const char *const names[] = {"datasheet", "measured", "derived", "assumed", "unknown"};

    return names[basis];
}
