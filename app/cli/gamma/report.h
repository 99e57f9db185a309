/* A gamma design as `show` and `fit` report it. */
#pragma once

#include "app/cli/json.h"
#include "core/gamma/response.h"

void lsm_gamma_show_text(const LsmGamma *gamma);
/* Adds the member "gamma". */
void lsm_gamma_show_json(JsonBuilder *json, const LsmGamma *gamma);

/* Members for the open object: "registers", and the figures by which a design is judged. */
void lsm_gamma_json_summary(JsonBuilder *json, const LsmGamma *gamma, const LsmResponse *response);
void lsm_gamma_json_curve(JsonBuilder *json, const LsmCurve *curve);
void lsm_gamma_print_curve(const LsmCurve *curve);
/* Right-aligned in ten columns, with a fixed number of places. */
void lsm_gamma_print_cell(double value, int decimals);
