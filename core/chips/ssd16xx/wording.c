/* Words the help for the keys of an SSD16xx project. */
#include "core/chips/ssd16xx/wording.h"

const LsmEpdWording lsm_ssd16xx_wording = {
    .keys_help =
        "  vgh vsh1 vsh2 vsl vcom    the rails\n"
        "  eopt dummy-lines gate-width    the other registers\n"
        "  The levels are VSS, VSH1, VSL and VSH2. The LUTs are l0 to l3 and vcom. On the SSD1683 they\n"
        "      are b, w, r or bb, wb, bw, ww, and each has its own lengths and repeats.\n"
        "  A rate code is an FR code, or the bytes of commands 0x3A and 0x3B as in 0x300a.\n"
        "  The booster is command 0x0C and the border is 0x3C. With gate-order=otp no 0x01 is sent.\n"
        "  options.ping-pong options.ping-pong-mode1 options.spare-vcom    yes or no\n"
        "  options.version options.user-id options.other-bits    hex bytes, or text:LOT7\n",
    .booster_hint = "The bytes of command 0x0C in hexadecimal, or auto",
    .border_hint = "How the rim is driven: the byte of command 0x3C, such as 0x05",
    .border_command = "command 0x3C",
};
