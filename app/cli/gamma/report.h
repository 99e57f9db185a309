/* A gamma design as `show` and `fit` report it. */
#pragma once

#include "app/cli/json.h"
#include "core/gamma/response.h"

/* Prints everything that `show` says of a design. */
void lsm_gamma_show_text(const LsmGamma *gamma);
/* Adds the same to the open object of `json`, as the member "gamma". */
void lsm_gamma_show_json(JsonBuilder *json, const LsmGamma *gamma);

/* Adds the registers and the figures by which a design is judged to the open object. `response` is the
 * design's. */
void lsm_gamma_json_summary(JsonBuilder *json, const LsmGamma *gamma, const LsmResponse *response);
/* Adds the member "curve" to the open object. */
void lsm_gamma_json_curve(JsonBuilder *json, const LsmCurve *curve);
/* Prints what kind of curve it is, and ends the line. */
void lsm_gamma_print_curve(const LsmCurve *curve);
/* Prints a number to `decimals` places, or "?" for NAN, right-aligned in ten columns. */
void lsm_gamma_print_cell(double value, int decimals);
