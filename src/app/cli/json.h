// What --json needs beyond cJSON. Each json_ function returns a new item, or null if there is no
// memory, which json_put and json_push accept.
#ifndef APP_CLI_JSON_H
#define APP_CLI_JSON_H

#include "cli/terminal.h"

#include <clipspace/math/types.h>

#include <cJSON.h>

// Any bytes as a string: those that are not UTF-8 become U+FFFD. A null pointer gives null.
cJSON *json_text(const char *text);

// Infinity and NaN give null. json_float writes 0.1f as 0.1 rather than 0.10000000149011612.
cJSON *json_number(double value);
cJSON *json_float(float value);

cJSON *json_vec3(clip_vec3 v);
cJSON *json_vec4(clip_vec4 v);

// Four rows, as written on paper.
cJSON *json_rows(clip_mat4 m);

// Add `item` to an object or an array, which then owns it, and return it. If that cannot be done
// they free it, mark the parent so that print_json fails, and return null.
cJSON *json_put(cJSON *object, const char *key, cJSON *item);
cJSON *json_push(cJSON *array, cJSON *item);

// Prints `root` as one line on standard output, flushes it and frees it. If any part could not be
// made it prints a message instead and returns STATUS_FAILED.
exit_status print_json(cJSON *root);

#endif
