/* Gathers the table through which the jobs on a panel reach an SSD16xx. */
#include "core/chips/ssd16xx/device/jobs.h"

#include "core/chips/ssd16xx/device/sense.h"
#include "core/chips/ssd16xx/family.h"

const LsmDeviceJobs lsm_ssd16xx_jobs = {
    .epd = &lsm_ssd16xx_update_steps,
    .probe = lsm_ssd16xx_probe,
    .identify = lsm_ssd16xx_identify,
    .identity_question = "the undocumented command 0x33",
    .identity_evidence = lsm_ssd16xx_identity_evidence,
    .check_read_method = lsm_ssd16xx_check_read_method,
    .read_waveforms = lsm_ssd16xx_read_waveforms,
    .read_basis = lsm_ssd16xx_read_basis,
    .sense_vcom = lsm_ssd16xx_sense_vcom,
};
