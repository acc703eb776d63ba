// The plot as SVG. Nothing that a user typed goes into it but numbers.
#include "depth/plot.h"

#include <clipspace/io/file.h>

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 880, HEIGHT = 540, LEFT = 84, RIGHT = WIDTH - 36, TOP = 84, BOTTOM = HEIGHT - 64 };
enum { SAMPLES = 760, MOST_TICKS = 10, CAPACITY = 1 << 17 };

typedef struct curve {
    const char *label, *color, *dashes;
    clip_depth_range range;
    bool reversed;
    clip_depth_format format;
    bool logarithmic;
} curve;

// From worst to best. Every other setup lies on one of these. The colours are Okabe and Ito's,
// which people with any kind of colour blindness can tell apart.
static const curve curves[] = {
    {"d16, either direction", "#D55E00", "none", CLIP_ZERO_TO_ONE, false, CLIP_DEPTH_D16, false},
    {"d24, either direction", "#E69F00", "none", CLIP_ZERO_TO_ONE, false, CLIP_DEPTH_D24, false},
    {"d32f, forward", "#000000", "5 5", CLIP_ZERO_TO_ONE, false, CLIP_DEPTH_D32F, false},
    {"d32f, reversed, \xE2\x88\x92"
     "1..1 (OpenGL without clip control)",
     "#56B4E9", "none", CLIP_MINUS_ONE_TO_ONE, true, CLIP_DEPTH_D32F, false},
    {"d32f, reversed, 0..1", "#009E73", "none", CLIP_ZERO_TO_ONE, true, CLIP_DEPTH_D32F, false},
    {"d16, logarithmic (turns off the early depth test)", "#CC79A7", "2 4",
     .format = CLIP_DEPTH_D16, .logarithmic = true},
    {"d24, logarithmic (likewise)", "#0072B2", "2 4", .format = CLIP_DEPTH_D24,
     .logarithmic = true},
};

// The logarithmic ones come last, and only on request.
enum { LOGARITHMIC_CURVES = 2, PLAIN_CURVES = COUNT_OF(curves) - LOGARITHMIC_CURVES };

static size_t curve_count(const precision_table *table) {
    return table->logarithmic ? COUNT_OF(curves) : PLAIN_CURVES;
}

// A logarithmic axis: the powers of ten at its ends, and the pixels that they map to.
typedef struct axis {
    int low, high;
    double start, end;
} axis;

typedef struct plot {
    const precision_table *table;
    axis x, y;
    size_t size; // CAPACITY or more once the text has overflowed.
    char text[CAPACITY];
} plot;

CLIP_PRINTF(2, 3) static void put(plot *p, const char *format, ...) {
    if (p->size >= CAPACITY) {
        return;
    }
    va_list values;
    va_start(values, format);
    p->size += (size_t)vsnprintf(p->text + p->size, CAPACITY - p->size, format, values);
    va_end(values);
}

static double place(axis a, double value) {
    return a.start + (log10(value) - a.low) / (a.high - a.low) * (a.end - a.start);
}

static axis axis_around(double least, double greatest, double start, double end) {
    const int low = (int)floor(log10(least) + 1e-9), high = (int)ceil(log10(greatest) - 1e-9);
    return (axis){low, high > low ? high : low + 1, start, end};
}

static double distance_at(const precision_table *table, int sample) {
    const double z_near = table->z_near, last = table->trial.last;
    return fmin(z_near * pow(last / z_near, sample / (SAMPLES - 1.0)), last);
}

// INFINITY where no farther distance can be told from this one.
static double gap_at(const precision_table *table, const curve *c, int sample) {
    if (c->logarithmic) {
        return logarithmic_gap(table, c->format, distance_at(table, sample));
    }
    const clip_convention convention = {.range = c->range, .reversed = c->reversed};
    return clip_depth_gap(table->rows[0].lens, convention, c->format, distance_at(table, sample))
        .value;
}

static void fit_axes(plot *p) {
    const double wanted = p->table->wanted_gap;
    double least = wanted > 0 ? wanted : INFINITY, greatest = wanted;
    for (size_t c = 0; c < curve_count(p->table); c++) {
        for (int i = 0; i < SAMPLES; i++) {
            const double gap = gap_at(p->table, &curves[c], i);
            least = fmin(least, gap);
            // A gap as large as the distance is useless, and how much larger does not matter.
            greatest = fmax(greatest, fmin(gap, p->table->trial.last));
        }
    }
    p->x = axis_around(p->table->z_near, p->table->trial.last, LEFT, RIGHT);
    p->y = axis_around(fmin(least, greatest), greatest, BOTTOM, TOP);
}

static phrase power_of_ten(int exponent) {
    if (exponent >= -2 && exponent <= 4) {
        return number_text(pow(10, exponent), 1);
    }
    return phrase_of("10<tspan dy=\"-5\" font-size=\"10\">%s%d</tspan>",
                     exponent < 0 ? "\xE2\x88\x92" : "", abs(exponent));
}

static bool has_tick(axis a, int exponent) {
    return exponent % ((a.high - a.low - 1) / MOST_TICKS + 1) == 0;
}

static void put_grid(plot *p) {
    for (int e = p->x.low; e <= p->x.high; e++) {
        const double x = place(p->x, pow(10, e));
        if (has_tick(p->x, e)) {
            put(p, "<path d=\"M%.1f %dV%d\" stroke=\"#e3e3e3\"/>\n", x, TOP, BOTTOM);
            put(p, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n", x, BOTTOM + 22,
                power_of_ten(e).text);
        }
    }
    for (int e = p->y.low; e <= p->y.high; e++) {
        const double y = place(p->y, pow(10, e));
        if (has_tick(p->y, e)) {
            put(p, "<path d=\"M%d %.1fH%d\" stroke=\"#e3e3e3\"/>\n", LEFT, y, RIGHT);
            put(p, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n", LEFT - 9, y + 4.5,
                power_of_ten(e).text);
        }
    }
    put(p, "<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"#666\"/>\n", LEFT, TOP, BOTTOM, RIGHT);
    put(p, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">distance from the eye</text>\n",
        (LEFT + RIGHT) / 2, HEIGHT - 16);
    put(p,
        "<text transform=\"translate(24 %d) rotate(-90)\" text-anchor=\"middle\">smallest gap, in "
        "the same unit</text>\n",
        (TOP + BOTTOM) / 2);
}

static void end_stroke(plot *p, const curve *c) {
    put(p,
        "\" fill=\"none\" stroke=\"%s\" stroke-dasharray=\"%s\" stroke-width=\"2\" "
        "stroke-linejoin=\"round\"/>\n",
        c->color, c->dashes);
}

static void put_curve(plot *p, const curve *c) {
    put(p, "<path class=\"curve\" d=\"");
    bool drawing = false;
    for (int i = 0; i < SAMPLES; i++) {
        const double y = place(p->y, gap_at(p->table, c, i));
        if (y >= TOP) {
            put(p, "%c%.1f %.1f", drawing ? 'L' : 'M', place(p->x, distance_at(p->table, i)), y);
        }
        drawing = y >= TOP;
    }
    end_stroke(p, c);
}

enum { LEGEND_WIDTH = 392, LEGEND_LINE = 21 };

static void put_legend(plot *p, const curve *first, int count, int x, int top) {
    put(p,
        "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\" fill=\"#fff\" "
        "fill-opacity=\"0.9\" stroke=\"#ccc\"/>\n",
        x, top, LEGEND_WIDTH, LEGEND_LINE * count + 12);
    for (int i = 0; i < count; i++) {
        const int y = top + 16 + LEGEND_LINE * i;
        put(p, "<path d=\"M%d %dh25", x + 12, y);
        end_stroke(p, &first[i]);
        put(p, "<text x=\"%d\" y=\"%d\">%s</text>\n", x + 46, y + 5, first[i].label);
    }
}

// --at and --gap: the setups that pass below the ring will do.
static void put_question(plot *p) {
    if (p->table->at == 0) {
        return;
    }
    const double x = place(p->x, p->table->at);
    put(p, "<path d=\"M%.1f %dV%d\" stroke=\"#666\" stroke-dasharray=\"2 3\"/>\n", x, TOP, BOTTOM);
    if (p->table->wanted_gap > 0) {
        const double y = place(p->y, p->table->wanted_gap);
        const bool room_right = x < RIGHT - 140;
        put(p,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"5\" fill=\"#fff\" stroke=\"#222\" "
            "stroke-width=\"2\"/>\n",
            x, y);
        put(p, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%g at %g</text>\n",
            x + (room_right ? 10 : -10), y + 4.5, room_right ? "start" : "end",
            p->table->wanted_gap, p->table->at);
    }
}

static void put_document(plot *p) {
    static const char title[] = "The smallest gap that a depth buffer can tell apart";
    const double z_far = p->table->rows[0].lens.z_far;
    put(p,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
        "%d\" "
        "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#222\">\n",
        WIDTH, HEIGHT, WIDTH, HEIGHT);
    put(p, "<title>%s</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", title, WIDTH,
        HEIGHT);
    put(p, "<text x=\"%d\" y=\"38\" font-size=\"20\" font-weight=\"bold\">%s</text>\n", LEFT,
        title);
    put(p,
        "<text x=\"%d\" y=\"61\" font-size=\"14\" fill=\"#555\">Near plane at %s, far plane at %s. "
        "Lower is better.</text>\n",
        LEFT, number_text(p->table->z_near, 6).text,
        isinf(z_far) ? "infinity" : number_text(z_far, 6).text);
    put_grid(p);
    for (size_t c = 0; c < curve_count(p->table); c++) {
        put_curve(p, &curves[c]);
    }
    put_question(p);
    // Gaps grow with distance, which leaves the top left and bottom right corners free.
    put_legend(p, curves, PLAIN_CURVES, LEFT + 14, TOP + 8);
    if (p->table->logarithmic) {
        put_legend(p, curves + PLAIN_CURVES, LOGARITHMIC_CURVES, RIGHT - LEGEND_WIDTH - 8,
                   BOTTOM - LEGEND_LINE * LOGARITHMIC_CURVES - 20);
    }
    put(p, "</svg>\n");
}

bool write_plot(const char *path, const precision_table *table, clip_error *error) {
    plot *p = calloc(1, sizeof *p);
    if (!p) {
        return clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for the plot");
    }
    p->table = table;
    fit_axes(p);
    put_document(p);
    const bool written = p->size < CAPACITY
                             ? clip_file_write(path, p->text, p->size, CLIP_WRITE_REPLACE, error)
                             : clip_fail(error, CLIP_ERROR_LIMIT, "the plot is too large");
    free(p);
    return written;
}
