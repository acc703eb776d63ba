// JSON that is valid whatever the text and the numbers.
#include "cli/json.h"

#include "cli/text.h"

#include <clipspace/math/mat4.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

cJSON *json_text(const char *text) {
    if (!text) {
        return cJSON_CreateNull();
    }
    static const char replacement[] = "\xEF\xBF\xBD";
    const size_t length = strlen(text);
    char *valid = malloc(length * (sizeof replacement - 1) + 1);
    if (!valid) {
        return NULL;
    }
    size_t used = 0;
    for (size_t at = 0; at < length;) {
        uint32_t character;
        const size_t size = utf8_decode(text + at, length - at, &character);
        const size_t written = size ? size : sizeof replacement - 1;
        memcpy(valid + used, size ? text + at : replacement, written);
        used += written;
        at += size ? size : 1;
    }
    valid[used] = '\0';
    cJSON *item = cJSON_CreateString(valid);
    free(valid);
    return item;
}

cJSON *json_number(double value) {
    return isfinite(value) ? cJSON_CreateNumber(value == 0 ? 0 : value) : cJSON_CreateNull();
}

cJSON *json_float(float value) {
    return json_number(strtod(float_text(value).text, NULL));
}

static cJSON *json_floats(const float *values, size_t count) {
    cJSON *array = cJSON_CreateArray();
    for (size_t i = 0; i < count; i++) {
        json_push(array, json_float(values[i]));
    }
    return array;
}

cJSON *json_vec3(clip_vec3 v) {
    return json_floats((const float[]){v.x, v.y, v.z}, 3);
}

cJSON *json_vec4(clip_vec4 v) {
    return json_floats((const float[]){v.x, v.y, v.z, v.w}, 4);
}

cJSON *json_rows(clip_mat4 m) {
    cJSON *rows = cJSON_CreateArray();
    for (int row = 0; row < 4; row++) {
        json_push(rows, json_vec4(clip_mat4_row(m, row)));
    }
    return rows;
}

// cJSON refuses to print a tree with an invalid item in it, and still frees it.
static cJSON *mark_invalid(cJSON *parent, cJSON *item) {
    if (parent) {
        parent->type = cJSON_Invalid;
    }
    cJSON_Delete(item);
    return NULL;
}

cJSON *json_put(cJSON *object, const char *key, cJSON *item) {
    return cJSON_AddItemToObject(object, key, item) ? item : mark_invalid(object, item);
}

cJSON *json_push(cJSON *array, cJSON *item) {
    return cJSON_AddItemToArray(array, item) ? item : mark_invalid(array, item);
}

exit_status print_json(cJSON *root) {
    char *line = cJSON_PrintUnformatted(root);
    cJSON_Delete(root);
    if (!line) {
        print_notice("out of memory for the JSON result");
        return STATUS_FAILED;
    }
    // cJSON escapes only the ASCII controls, and terminals obey others too.
    const size_t length = strlen(line);
    for (size_t at = 0; at < length;) {
        uint32_t character = 0xFFFD;
        const size_t size = utf8_decode(line + at, length - at, &character);
        if (size && !is_control_character(character)) {
            fwrite(line + at, 1, size, stdout);
        } else {
            printf("\\u%04x", (unsigned)character);
        }
        at += size ? size : 1;
    }
    putchar('\n');
    fflush(stdout);
    cJSON_free(line);
    return STATUS_DONE;
}
