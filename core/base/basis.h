/* How a fact is known. */
#pragma once

/* From the surest to the least sure, so that a result's basis is the MAX of its inputs'. */
typedef enum {
    LSM_BASIS_DATASHEET,
    LSM_BASIS_MEASURED,
    LSM_BASIS_DERIVED,
    LSM_BASIS_ASSUMED,
    LSM_BASIS_UNKNOWN,
} LsmBasis;

const char *lsm_basis_name(LsmBasis basis);
