// The two tables and the JSON.
#include "depth/report.h"

#include "cli/json.h"

#include <string.h>

static phrase convention_columns(app_setup setup) {
    return phrase_of("%-6s %-9s %-5s",
                     setup.convention.range == CLIP_ZERO_TO_ONE ? "0..1" : "-1..1",
                     setup.convention.reversed ? "reversed" : "forward", format_word(setup.format));
}

static phrase far_heading(const precision_row *row) {
    return isinf(row->lens.z_far) ? phrase_of("infinite far")
                                  : phrase_of("far %s", number_text(row->lens.z_far, 6).text);
}

// Without the spaces that padded its last column.
static void print_line(phrase line) {
    size_t length = strlen(line.text);
    while (length > 0 && line.text[length - 1] == ' ') {
        length--;
    }
    printf("%.*s\n", (int)length, line.text);
}

static phrase errors_text(clip_depth_errors errors) {
    return errors.ok
               ? phrase_of("%5.1f /%4.1f", 100 * errors.indistinguishable, 100 * errors.swapped)
               : phrase_of("    -");
}

static void print_devices(const precision_table *table) {
    bool any_lacking = false;
    size_t measured[TABLE_APIS] = {0}, blank[TABLE_APIS] = {0};
    for (size_t i = 0; i < table->row_count; i++) {
        const precision_row *row = &table->rows[i];
        const graphics_api api = row->setup.api;
        measured[api] += row->measured.ok;
        blank[api] += row->nothing_drawn;
        any_lacking |= table->devices[api].text[0] && !row->measured.ok && !row->nothing_drawn;
    }
    for (graphics_api api = API_VULKAN; api <= API_OPENGL; api++) {
        printf("%s %s", api_word(api),
               measured[api] ? "was measured on "
               : blank[api]  ? "was not measured: nothing was drawn by "
                             : "was not measured");
        print_safely(stdout, measured[api] || blank[api] ? table->devices[api].text : "");
        puts(measured[api] && blank[api] ? ", which drew nothing in some rows." : ".");
    }
    if (any_lacking) {
        puts("A dash for a measured API means that its device lacks that range or format.");
    }
}

// In percentage points.
static double disagreement(clip_depth_errors a, clip_depth_errors b) {
    return 100 * fmax(fabs(a.indistinguishable - b.indistinguishable), fabs(a.swapped - b.swapped));
}

static void print_disagreement(const precision_table *table) {
    double as_shown = 0, by_reciprocal = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        const precision_row *row = &table->rows[i];
        if (row->measured.ok) {
            as_shown = fmax(as_shown, disagreement(row->measured, row->predicted));
            by_reciprocal = fmax(by_reciprocal, disagreement(row->measured, row->by_reciprocal));
        }
    }
    if (as_shown <= 2) {
        return;
    }
    phrase why = phrase_of("Measurements differ from predictions by up to %.1f points: a device "
                           "may round in other places.",
                           as_shown);
    if (by_reciprocal < as_shown) {
        phrase_append(&why,
                      " Predicted for one that multiplies by 1/w instead of dividing "
                      "(--reciprocal), they differ by up to %.1f.",
                      by_reciprocal);
    }
    print_wrapped(stdout, 0, why.text);
}

void print_error_table(const precision_table *table) {
    const size_t far_planes = table->far_plane_count;
    print_wrapped(
        stdout, 0,
        phrase_of("Of %d evenly spaced distances from %s to %s, the percentage of neighbours that "
                  "become indistinguishable / swapped, with view and projection %s:",
                  TRIAL_DISTANCES, number_text(table->z_near, 6).text,
                  number_text(table->trial.last, 6).text,
                  table->trial.premultiplied ? "multiplied first" : "kept separate")
            .text);
    phrase upper = phrase_of("\n%31s", ""), lower = phrase_of("API     range  direction format");
    for (size_t i = 0; i < far_planes; i++) {
        phrase_append(&upper, "  %-23s", far_heading(&table->rows[i]).text);
        phrase_append(&lower, "  %-11s %-11s", "predicted", "measured");
    }
    print_line(upper);
    print_line(lower);
    for (size_t first = 0; first < table->row_count; first += far_planes) {
        const precision_row *rows = &table->rows[first];
        const bool new_api = first > 0 && rows->setup.api != rows[-1].setup.api;
        phrase line = phrase_of("%s%-7s %s ", new_api ? "\n" : "", api_word(rows->setup.api),
                                convention_columns(rows->setup).text);
        for (size_t i = 0; i < far_planes; i++) {
            phrase_append(&line, " %-11s %-12s", errors_text(rows[i].predicted).text,
                          errors_text(rows[i].measured).text);
        }
        print_line(line);
    }
    putchar('\n');
    print_devices(table);
    print_disagreement(table);
}

static phrase advice_text(const precision_table *table, const precision_row *row) {
    if (table->wanted_gap == 0) {
        return (phrase){0};
    }
    if (row->gap <= table->wanted_gap) {
        return phrase_of("yes");
    }
    const double z_near = row->z_near_needed.ok ? rounded_up(row->z_near_needed.value) : INFINITY;
    return z_near < table->at ? phrase_of("with near %s", number_text(z_near, 3).text)
                              : phrase_of("no");
}

void print_gap_table(const precision_table *table) {
    const size_t far_planes = table->far_plane_count;
    phrase title = phrase_of(
        "The smallest gap that can be told apart at a distance of %s, with near %s, in either API",
        number_text(table->at, 6).text, number_text(table->z_near, 6).text);
    if (table->wanted_gap > 0) {
        phrase_append(&title, ", and whether that will do for %s",
                      number_text(table->wanted_gap, 6).text);
    }
    print_wrapped(stdout, 0, phrase_of("%s:", title.text).text);
    const int advice_width = table->wanted_gap > 0 ? 17 : 4;
    phrase heading = phrase_of("\nrange  direction format");
    for (size_t i = 0; i < far_planes; i++) {
        phrase_append(&heading, "  %-*s", 10 + advice_width, far_heading(&table->rows[i]).text);
    }
    print_line(heading);
    for (size_t first = 0; first < SETUPS_PER_API * far_planes; first += far_planes) {
        phrase line = phrase_of("%s ", convention_columns(table->rows[first].setup).text);
        for (size_t i = 0; i < far_planes; i++) {
            const precision_row *row = &table->rows[first + i];
            phrase_append(&line, "  %-10s%-*s",
                          isinf(row->gap) ? "none" : number_text(row->gap, 3).text, advice_width,
                          advice_text(table, row).text);
        }
        print_line(line);
    }
}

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
    json_put(object, "predicted", json_errors(row->predicted));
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

cJSON *json_precision(const precision_table *table) {
    cJSON *root = cJSON_CreateObject();
    json_put(root, "near", json_number(table->z_near));
    json_put(root, "farthest", json_number(table->trial.last));
    json_put(root, "premultiplied", cJSON_CreateBool(table->trial.premultiplied));
    json_put(root, "reciprocal", cJSON_CreateBool(table->reciprocal));
    cJSON *devices = json_put(root, "devices", cJSON_CreateObject());
    for (graphics_api api = API_VULKAN; api <= API_OPENGL; api++) {
        const char *name = table->devices[api].text;
        json_put(devices, api_word(api), json_text(*name ? name : NULL));
    }
    cJSON *rows = json_put(root, "rows", cJSON_CreateArray());
    for (size_t i = 0; i < table->row_count; i++) {
        json_push(rows, json_row(table, &table->rows[i]));
    }
    return root;
}
