/* Builds and prints the JSON of --json. Each `key` names a member of the open object, or is NULL for an
 * element of the open array. */
#pragma once

#include <json-glib/json-glib.h>

/* Returns a builder whose outermost object is open. The caller owns it. */
JsonBuilder *lsm_json_new(void);
/* Closes the outermost object, and prints it on standard output. */
void lsm_json_print(JsonBuilder *json);

/* Open an object or an array, which json_builder_end_object() or json_builder_end_array() closes. */
void lsm_json_object(JsonBuilder *json, const char *key);
void lsm_json_array(JsonBuilder *json, const char *key);

/* Add one value. NULL and NAN become null, and a whole number is printed without a decimal point. */
void lsm_json_string(JsonBuilder *json, const char *key, const char *value);
void lsm_json_number(JsonBuilder *json, const char *key, double value);
void lsm_json_boolean(JsonBuilder *json, const char *key, gboolean value);
