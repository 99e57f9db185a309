/* The table through which the rest of Lutsmith reaches the SSD16xx. */
#include "core/chips/ssd16xx/family.h"

#include "core/chips/ssd16xx/codec.h"
#include "core/chips/ssd16xx/otp-map.h"
#include "core/chips/ssd16xx/reader.h"
#include "core/chips/ssd16xx/wording.h"

const LsmFamily lsm_ssd16xx_family = {
    .name = "ssd16xx",
    .epd_chips = lsm_ssd16xx_chips,
    .codec = &lsm_ssd16xx_codec,
    .reader = &lsm_ssd16xx_reader,
    .otp = &lsm_ssd16xx_otp_map,
    .wording = &lsm_ssd16xx_wording,
    .protocol = &lsm_ssd16xx_protocol,
    .jobs = &lsm_ssd16xx_jobs,
    .burn = &lsm_ssd16xx_burn,
    .virtual_chip = &lsm_ssd16xx_virtual,
};
