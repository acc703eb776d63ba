// The precision table as JSON.
#include "cli/json.h"
#include "depth/report.h"

static cJSON *json_errors(clip_depth_errors errors) {
    if (!errors.ok) {
        return cJSON_CreateNull();
    }
    cJSON *object = cJSON_CreateObject();
    json_put(object, "indistinguishable", json_float((float)errors.indistinguishable));
    json_put(object, "swapped", json_float((float)errors.swapped));
    return object;
}

static cJSON *json_row(const precision_table *table, const precision_row *row) {
    cJSON *object = cJSON_CreateObject();
    json_put(object, "setup", json_text(setup_in_full(row->setup).text));
    json_put(object, "far", json_number(row->lens.z_far));
    json_put(object, "predicted",
             json_errors(table->reciprocal ? row->by_reciprocal : row->by_division));
    json_put(object, "predicted_for_device",
             row->measured.ok ? json_errors(prediction_for(table, row)) : cJSON_CreateNull());
    json_put(object, "measured", json_errors(row->measured));
    if (table->at > 0) {
        json_put(object, "gap", json_number(row->gap));
    }
    if (table->wanted_gap > 0) {
        json_put(object, "resolves", cJSON_CreateBool(row->gap <= table->wanted_gap));
        json_put(object, "near_needed",
                 json_number(row->z_near_needed.ok ? row->z_near_needed.value : NAN));
    }
    return object;
}

static cJSON *json_logarithmic(const precision_table *table) {
    cJSON *rows = cJSON_CreateArray();
    for (clip_depth_format format = CLIP_DEPTH_D32F; format <= CLIP_DEPTH_D16; format++) {
        const double gap = logarithmic_gap(table, format, table->at);
        cJSON *row = json_push(rows, cJSON_CreateObject());
        json_put(row, "format", json_text(format_word(format)));
        json_put(row, "far", json_number(table->rows[0].lens.z_far));
        json_put(row, "gap", json_number(gap));
        if (table->wanted_gap > 0) {
            json_put(row, "resolves", cJSON_CreateBool(gap <= table->wanted_gap));
        }
    }
    return rows;
}

cJSON *json_precision(const precision_table *table) {
    cJSON *root = cJSON_CreateObject();
    json_put(root, "near", json_number(table->z_near));
    json_put(root, "farthest", json_number(table->trial.last));
    json_put(root, "premultiplied", cJSON_CreateBool(table->trial.premultiplied));
    json_put(root, "reciprocal", cJSON_CreateBool(table->reciprocal));
    cJSON *devices = json_put(root, "devices", cJSON_CreateObject());
    cJSON *arithmetic = json_put(root, "arithmetic", cJSON_CreateObject());
    cJSON *recommended = json_put(root, "recommended", cJSON_CreateObject());
    for (graphics_api api = API_VULKAN; api <= API_OPENGL; api++) {
        static const char *const words[] = {
            [ARITHMETIC_DIVIDE] = "divide", [ARITHMETIC_RECIPROCAL] = "reciprocal"};
        json_put(arithmetic, api_word(api), json_text(words[arithmetic_of(table, api)]));
        json_put(recommended, api_word(api), json_text(setup_in_full(best_setup(api)).text));
        const char *name = table->devices[api].text;
        json_put(devices, api_word(api), json_text(*name ? name : NULL));
    }
    cJSON *rows = json_put(root, "rows", cJSON_CreateArray());
    for (size_t i = 0; i < table->row_count; i++) {
        json_push(rows, json_row(table, &table->rows[i]));
    }
    if (table->logarithmic && table->at > 0) {
        json_put(root, "logarithmic", json_logarithmic(table));
    }
    return root;
}
