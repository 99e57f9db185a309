/* Works out the light that a power law or sRGB wants of each grey. */
#include "core/gamma/target.h"

#include "core/base/number.h"

#include <math.h>

double lsm_target_luminance(double target, double black, guint grey)
{
    double signal = (double)grey / LSM_LAST_GREY, light;
    if (target != LSM_GAMMA_SRGB)
        light = pow(signal, target);
    else /* IEC 61966-2-1 */
        light = signal <= 0.04045 ? signal / 12.92 : pow((signal + 0.055) / 1.055, 2.4);
    return black + (1 - black) * light;
}

char *lsm_target_describe(double target)
{
    return target == LSM_GAMMA_SRGB ? g_strdup("sRGB")
                                    : g_strdup_printf("gamma %s", lsm_number(target, 3).text);
}
