/* Gathers the tables of the SSD12xx family. */
#include "core/chips/ssd12xx/family.h"

#include "core/chips/ssd12xx/chips.h"
#include "core/chips/ssd12xx/gamma.h"
#include "core/chips/ssd12xx/reader.h"

const LsmFamily lsm_ssd12xx_family = {
    .name = "ssd12xx",
    .tft_chips = lsm_ssd12xx_chips,
    .gamma = &lsm_ssd12xx_gamma,
    .reader = &lsm_ssd12xx_reader,
    .protocol = &lsm_ssd12xx_protocol,
    .jobs = &lsm_ssd12xx_jobs,
    .burn = &lsm_ssd12xx_burn,
    .virtual_chip = &lsm_ssd12xx_virtual,
};
