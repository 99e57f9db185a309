/* A family is a group of controllers that share a command set. Everything that is particular to one lives in
 * its folder under core/chips, and the rest of Lutsmith reaches it only through the table below.
 *
 * Each part of the table is defined by the folder that calls it, which is named beside it. That is why this
 * header needs no other, and why no shared folder ever includes a family's. */
#pragma once

typedef struct LsmEpdChip LsmEpdChip;
typedef struct LsmTftChip LsmTftChip;
typedef struct LsmWaveformCodec LsmWaveformCodec;
typedef struct LsmOtpMap LsmOtpMap;
typedef struct LsmEpdWording LsmEpdWording;
typedef struct LsmGammaModel LsmGammaModel;
typedef struct LsmTraceReader LsmTraceReader;
typedef struct LsmBusProtocol LsmBusProtocol;
typedef struct LsmDeviceJobs LsmDeviceJobs;
typedef struct LsmBurnFamily LsmBurnFamily;
typedef struct LsmVirtualModel LsmVirtualModel;

/* Every member is required unless its comment says otherwise. Those for the other kind of panel are NULL. */
typedef struct {
    /* The name of the family's folder, such as "ssd16xx". */
    const char *name;

    /* A family drives either e-paper or TFTs. Its list of chips ends with NULL, and the other list is NULL.
     */
    const LsmEpdChip *const *epd_chips;
    const LsmTftChip *const *tft_chips;

    /* E-paper: where each field of a waveform lies, and what its codes mean (core/waveform/codec.h). */
    const LsmWaveformCodec *codec;
    /* E-paper: how the OTP is laid out, or NULL where that is not known (core/project/otp-map.h). */
    const LsmOtpMap *otp;
    /* E-paper: the help texts that name the family's commands and registers (core/project/wording.h). */
    const LsmEpdWording *wording;
    /* TFT: how the registers make the voltages of the 64 greys (core/gamma/model.h). */
    const LsmGammaModel *gamma;
    /* How the family finds waveforms or gamma words in what a driver sends (core/trace/reader.h). With NULL,
     * its drivers cannot be imported. */
    const LsmTraceReader *reader;

    /* How its chips are wired, and which steps program OTP (core/bus/protocol.h). */
    const LsmBusProtocol *protocol;
    /* How they are started, sent a picture, probed and read (core/device/family.h). */
    const LsmDeviceJobs *jobs;
    /* How their OTP is programmed (core/device/burn/family.h), or NULL where no way is known. */
    const LsmBurnFamily *burn;
    /* Their registers and commands in software (core/device/virtual/model.h). */
    const LsmVirtualModel *virtual_chip;
} LsmFamily;
