/* The JSON that commands print. `key` is NULL for an element of an array. */
#pragma once

#include <json-glib/json-glib.h>

/* With the outermost object open. */
JsonBuilder *lsm_json_new(void);
/* Closes that object and prints it. */
void lsm_json_print(JsonBuilder *json);

/* Closed by json_builder_end_object() and json_builder_end_array(). */
void lsm_json_object(JsonBuilder *json, const char *key);
void lsm_json_array(JsonBuilder *json, const char *key);

/* NULL and NAN become null. A whole number has no decimal point. */
void lsm_json_string(JsonBuilder *json, const char *key, const char *value);
void lsm_json_number(JsonBuilder *json, const char *key, double value);
void lsm_json_boolean(JsonBuilder *json, const char *key, gboolean value);
