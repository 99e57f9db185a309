/* The SSD12xx registers that the code refers to, and the words that it writes to them. The other registers
 * are only data, in the chips' rows and start-up scripts. */
#pragma once

enum {
    LSM_SSD12XX_OSCILLATOR = 0x00, /* A read of it gives the device code. */
    LSM_SSD12XX_DRIVER_OUTPUT = 0x01,
    LSM_SSD12XX_DISPLAY = 0x07,
    LSM_SSD12XX_SLEEP = 0x10,
    LSM_SSD12XX_VCOMH = 0x1E,
    LSM_SSD12XX_RAM = 0x22,
    LSM_SSD12XX_OTP_CONTROL = 0x28,
    LSM_SSD12XX_OTP_MODE = 0x29,
    LSM_SSD12XX_FIRST_GAMMA = 0x30,
    LSM_SSD12XX_LAST_GAMMA = 0x3D, /* Other makers' gamma goes on to here. */
    LSM_SSD12XX_X_WINDOW = 0x44,
    LSM_SSD12XX_Y_WINDOW = 0x45,
    LSM_SSD12XX_Y_WINDOW_END = 0x46,
};

/* The words of the OTP control register, and the one of the OTP mode register. */
#define LSM_SSD12XX_OTP_UNLOCK 0x0006
#define LSM_SSD12XX_OTP_FIRE 0x000A
#define LSM_SSD12XX_OTP_ACTIVE 0x80C0
/* The bit of the VCOMH register that makes the chip use that register in place of its OTP. */
#define LSM_SSD12XX_NOTP_BIT 0x80
/* The bit of the driver output register that reverses the order of the gates. */
#define LSM_SSD12XX_TB_BIT 0x0200
/* The entry modes in which X and Y count up, for 5-6-5 pixels as at power-on and for three bytes to a pixel.
 */
#define LSM_SSD12XX_ENTRY_65K 0x6830
#define LSM_SSD12XX_ENTRY_262K 0x4830
