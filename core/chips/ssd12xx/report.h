/* What `show` and the window say of the SSD12xx's supplies. These are operations of LsmGammaModel, which
 * describes their arguments. The caller frees each string. */
#pragma once

#include "core/gamma/design.h"

char *lsm_ssd12xx_describe_field(const LsmGamma *gamma, guint field);
/* Returns where VCOMH's code comes from, such as "code 41 from VCM (datasheet)". */
char *lsm_ssd12xx_describe_vcomh(const LsmGamma *gamma);
/* Returns NULL while nOTP is 0, as VCM is then not in use and there is nothing to keep. */
char *lsm_ssd12xx_describe_otp(const LsmGamma *gamma);
void lsm_ssd12xx_report_supplies(const LsmGamma *gamma, GVariantBuilder *members);
void lsm_ssd12xx_report_vcom(const LsmGamma *gamma, GVariantBuilder *members);
void lsm_ssd12xx_report_otp(const LsmGamma *gamma, GVariantBuilder *members);
