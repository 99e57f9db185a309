/* A basis says how a figure is known, so that a guess is never shown as a fact. */
#pragma once

/* These go from the surest to the least sure, so the basis of a result is the MAX of those of its inputs. */
typedef enum {
    LSM_BASIS_DATASHEET,
    LSM_BASIS_MEASURED,
    LSM_BASIS_DERIVED,
    LSM_BASIS_ASSUMED,
    LSM_BASIS_UNKNOWN,
} LsmBasis;

/* Returns a static word such as "datasheet" or "assumed". */
const char *lsm_basis_name(LsmBasis basis);
