// Approximate equality, and values as text.
#include <clipspace/math/inspect.h>
#include <clipspace/math/mat3.h>
#include <clipspace/math/mat4.h>

#include <stdio.h>

bool clip_approx_equal(double a, double b, double tolerance) {
    const double allowed = tolerance * fmax(1, fmax(fabs(a), fabs(b)));
    return a == b || (clip_is_finite(a - b) && fabs(a - b) <= allowed);
}

bool clip_vec2_approx_equal(clip_vec2 a, clip_vec2 b, double tolerance) {
    return clip_approx_equal(a.x, b.x, tolerance) && clip_approx_equal(a.y, b.y, tolerance);
}

bool clip_vec3_approx_equal(clip_vec3 a, clip_vec3 b, double tolerance) {
    return clip_vec4_approx_equal(clip_point(a), clip_point(b), tolerance);
}

bool clip_vec4_approx_equal(clip_vec4 a, clip_vec4 b, double tolerance) {
    return clip_approx_equal(a.x, b.x, tolerance) && clip_approx_equal(a.y, b.y, tolerance) &&
           clip_approx_equal(a.z, b.z, tolerance) && clip_approx_equal(a.w, b.w, tolerance);
}

bool clip_mat3_approx_equal(clip_mat3 a, clip_mat3 b, double tolerance) {
    return clip_mat4_approx_equal(clip_mat4_from_mat3(a), clip_mat4_from_mat3(b), tolerance);
}

bool clip_mat4_approx_equal(clip_mat4 a, clip_mat4 b, double tolerance) {
    for (int i = 0; i < 4; i++) {
        if (!clip_vec4_approx_equal(clip_mat4_column(a, i), clip_mat4_column(b, i), tolerance)) {
            return false;
        }
    }
    return true;
}

bool clip_quat_approx_equal(clip_quat a, clip_quat b, double tolerance) {
    const clip_vec4 u = clip_v4(a.x, a.y, a.z, a.w), v = clip_v4(b.x, b.y, b.z, b.w);
    return clip_vec4_approx_equal(u, v, tolerance) ||
           clip_vec4_approx_equal(u, clip_vec4_negate(v), tolerance);
}

// No float takes more than 13 characters, so sixteen of them and their gaps always fit a clip_text.
// Adding 0 turns -0 into 0.
static int write_number(clip_text *out, int at, const char *before, int width, float number) {
    return at + snprintf(out->text + at, sizeof out->text - (size_t)at, "%s%*g", before, width,
                         (double)number + 0);
}

static clip_text list_text(const float *numbers, int count) {
    clip_text out = {{0}};
    int at = 0;
    for (int i = 0; i < count; i++) {
        at = write_number(&out, at, i == 0 ? "(" : ", ", 0, numbers[i]);
    }
    out.text[at] = ')';
    return out;
}

clip_text clip_vec2_text(clip_vec2 v) {
    return list_text((const float[]){v.x, v.y}, 2);
}

clip_text clip_vec3_text(clip_vec3 v) {
    return list_text((const float[]){v.x, v.y, v.z}, 3);
}

clip_text clip_vec4_text(clip_vec4 v) {
    return list_text((const float[]){v.x, v.y, v.z, v.w}, 4);
}

clip_text clip_quat_text(clip_quat q) {
    return list_text((const float[]){q.x, q.y, q.z, q.w}, 4);
}

// The upper left `size` rows and columns.
static clip_text grid_text(const clip_mat4 *m, int size) {
    int widths[4] = {0};
    for (int i = 0; i < size * size; i++) {
        clip_text alone;
        const int width = write_number(&alone, 0, "", 0, m->m[i % size][i / size]);
        widths[i % size] = width > widths[i % size] ? width : widths[i % size];
    }
    clip_text out = {{0}};
    int at = 0;
    for (int i = 0; i < size * size; i++) {
        const char *before = i % size > 0 ? "  " : i > 0 ? "\n" : "";
        at = write_number(&out, at, before, widths[i % size], m->m[i % size][i / size]);
    }
    return out;
}

clip_text clip_mat3_text(clip_mat3 m) {
    const clip_mat4 padded = clip_mat4_from_mat3(m);
    return grid_text(&padded, 3);
}

clip_text clip_mat4_text(clip_mat4 m) {
    return grid_text(&m, 4);
}
