// The recommendation and the two tables.
#include "depth/report.h"

#include "cli/terminal.h"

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

static phrase recommendation(void) {
    return phrase_of("Use reversed depth, the 0..1 range and a 32-bit float buffer: %s or %s.",
                     setup_in_short(best_setup(API_VULKAN)).text,
                     setup_in_short(best_setup(API_OPENGL)).text);
}

// The percentage of neighbours that tie or swap: as measured, if it was.
static double percent_lost(const precision_table *table, app_setup setup) {
    const precision_row *row = row_of(table, setup);
    const clip_depth_errors errors = row->measured.ok ? row->measured : prediction_for(table, row);
    return 100 * (errors.indistinguishable + errors.swapped);
}

static void print_error_verdict(const precision_table *table) {
    const double best = percent_lost(table, best_setup(API_VULKAN));
    const double usual = percent_lost(table, setup_default(API_VULKAN));
    phrase words = recommendation();
    if (usual < best + 0.05) {
        phrase_append(&words, " Between these planes, though, forward depth does as well.");
    } else {
        phrase_append(&words,
                      " Between these planes it confuses %.1f%% of neighbouring distances, "
                      "where forward depth confuses %.1f%%.",
                      best, usual);
    }
    print_wrapped(stdout, 0, words.text);
    putchar('\n');
}

typedef struct api_summary {
    size_t measured, blank, lacking; // Counts of rows.
    double miss; // The most points between prediction and measurement in the rows shown.
} api_summary;

static api_summary summarise(const precision_table *table, graphics_api api) {
    api_summary sum = {0};
    for (size_t i = 0; i < table->row_count; i += table->far_plane_count) {
        const precision_row *row = &table->rows[i];
        if (row->setup.api == api) {
            sum.measured += row->measured.ok;
            sum.blank += row->nothing_drawn;
            sum.lacking += table->devices[api].text[0] && !row->measured.ok && !row->nothing_drawn;
            sum.miss = fmax(
                sum.miss,
                row->measured.ok ? points_between(row->measured, prediction_for(table, row)) : 0);
        }
    }
    return sum;
}

static void print_device(const precision_table *table, graphics_api api) {
    static const char *const habits[] = {
        [ARITHMETIC_UNKNOWN] = "Between these planes it does not matter how it divides by w.",
        [ARITHMETIC_DIVIDE] = "It behaves as if it divides z by w.",
        [ARITHMETIC_RECIPROCAL] = "It behaves as if it multiplies z by 1/w, which rounds twice.",
    };
    const api_summary sum = summarise(table, api);
    printf("%s %s", api_word(api),
           sum.measured ? "was measured on "
           : sum.blank  ? "was not measured: nothing was drawn by "
                        : "was not measured");
    print_safely(stdout, sum.measured || sum.blank ? table->devices[api].text : "");
    puts(sum.measured && sum.blank ? ", which drew nothing in some rows." : ".");
    if (sum.measured) {
        const phrase words = phrase_of(
            "%s The prediction%s holds to within %.1f points%s.%s",
            habits[arithmetic_of(table, api)], table->reciprocal ? " for --reciprocal" : "",
            ceil(10 * sum.miss) / 10, sum.miss > 3 ? " only, so it rounds in other places too" : "",
            sum.lacking ? " A dash means that it lacks that range or format." : "");
        printf("  ");
        print_wrapped(stdout, 2, words.text);
    }
}

static void print_infinite_far(const precision_table *table) {
    double change = 0;
    for (size_t i = 0; i < table->row_count; i += MAX_FAR_PLANES) {
        change = fmax(change, points_between(prediction_for(table, &table->rows[i]),
                                             prediction_for(table, &table->rows[i + 1])));
    }
    printf("An infinite far plane would change the predictions by at most %.1f points.\n",
           ceil(10 * change) / 10);
}

void print_error_table(const precision_table *table) {
    print_error_verdict(table);
    print_wrapped(
        stdout, 0,
        phrase_of("Of %d evenly spaced distances from %s to %s, the percentage of neighbours that "
                  "become indistinguishable / swapped, with %sview and projection %s:",
                  TRIAL_DISTANCES, number_text(table->z_near, 6).text,
                  number_text(table->trial.last, 6).text,
                  table->far_plane_count == 1 ? "an infinite far plane and " : "",
                  table->trial.premultiplied ? "multiplied first" : "kept separate")
            .text);
    const bool measured =
        summarise(table, API_VULKAN).measured || summarise(table, API_OPENGL).measured;
    printf("\n%25s%s\nrange  direction format  %s\n", "",
           measured ? "vulkan                    opengl" : "predicted for a device that",
           measured ? "predicted    measured     predicted    measured"
                    : "divides by w multiplies by 1/w");
    const size_t per_api = table->row_count / TABLE_APIS;
    for (size_t i = 0; i < per_api; i += table->far_plane_count) {
        const precision_row *first = &table->rows[i];
        phrase line = phrase_of("%s  ", convention_columns(first->setup).text);
        for (size_t api = 0; api < (measured ? TABLE_APIS : 1); api++) {
            const precision_row *row = first + api * per_api;
            phrase_append(
                &line, "%-13s%-13s",
                errors_text(measured ? prediction_for(table, row) : row->by_division).text,
                errors_text(measured ? row->measured : row->by_reciprocal).text);
        }
        print_line(line);
    }
    putchar('\n');
    print_device(table, API_VULKAN);
    print_device(table, API_OPENGL);
    if (table->far_plane_count == MAX_FAR_PLANES) {
        print_infinite_far(table);
    }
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

static phrase gap_text(double gap) {
    return isinf(gap) ? phrase_of("none") : number_text(gap, 3);
}

static void print_gap_verdict(const precision_table *table) {
    const precision_row *best = row_of(table, best_setup(API_VULKAN));
    const precision_row *usual = row_of(table, setup_default(API_VULKAN));
    phrase words = recommendation();
    phrase_append(&words, " At %s it resolves %s, and forward depth %s",
                  number_text(table->at, 6).text, gap_text(best->gap).text,
                  isinf(usual->gap) ? "nothing" : gap_text(usual->gap).text);
    if (table->wanted_gap > 0) {
        phrase_append(&words, ", so for %s %s", number_text(table->wanted_gap, 6).text,
                      best->gap > table->wanted_gap ? "neither will do"
                      : usual->gap > table->wanted_gap
                          ? "only reversed depth will do with this near plane"
                          : "either will do");
    }
    print_wrapped(stdout, 0, phrase_of("%s.", words.text).text);
    putchar('\n');
}

static void print_logarithmic(const precision_table *table) {
    for (clip_depth_format format = CLIP_DEPTH_D32F; format <= CLIP_DEPTH_D16; format++) {
        const double gap = logarithmic_gap(table, format, table->at);
        print_line(phrase_of("%-17s%-8s%-10s%s", "logarithmic", format_word(format),
                             gap_text(gap).text,
                             table->wanted_gap == 0     ? ""
                             : gap <= table->wanted_gap ? "yes"
                                                        : "no"));
    }
}

void print_logarithmic_cost(void) {
    putchar('\n');
    print_wrapped(
        stdout, 0,
        "Logarithmic depth stores log2(1 + distance) / log2(1 + far), so it needs a finite far "
        "plane, no near plane helps it, and it needs neither floats nor clip control. It "
        "costs speed: every fragment shader must write depth, which turns off the early "
        "depth test, so hidden surfaces are shaded too. Polygon offset stops working, "
        "and multisampling no longer smooths the lines where surfaces cross.");
}

void print_gap_table(const precision_table *table) {
    print_gap_verdict(table);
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
            phrase_append(&line, "  %-10s%-*s", gap_text(row->gap).text, advice_width,
                          advice_text(table, row).text);
        }
        print_line(line);
    }
    if (table->logarithmic) {
        print_logarithmic(table);
    }
}
