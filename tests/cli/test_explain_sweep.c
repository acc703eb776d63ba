// Random cameras go through every form, notation and precision that `explain` reads. It may say
// that it cannot tell, but it must never be sure of a wrong kind, layout or camera.
#include "explain/figures.h"
#include "explain/report.h"
#include "support/check.h"

#include <clipspace/math/math.h>

#include <stdio.h>
#include <string.h>

enum { ROUNDS = 600 };

typedef enum camera_form {
    FORM_PROJECTION,
    FORM_BOX,
    FORM_PRODUCT,
    FORM_INVERSE,
    FORM_INVERSE_PRODUCT,
    FORM_VIEW,
    FORM_POSE,
    FORM_MODEL,
    FORM_INTRINSICS,
    FORM_CAMERA_MATRIX,
    FORM_COUNT,
} camera_form;

static const char *const kinds[FORM_COUNT] = {
    "perspective",
    "orthographic",
    "view-projection",
    "inverse-projection",
    "inverse-view-projection",
    "affine",
    "affine",
    "affine",
    "intrinsics",
    "camera-matrix",
};

static double uniform(uint64_t *seed, double low, double high) {
    *seed = *seed * 6364136223846793005u + 1442695040888963407u;
    return low + (high - low) * (double)(*seed >> 11) / 0x1p53;
}

static bool one_in(uint64_t *seed, int n) {
    return uniform(seed, 0, n) < 1;
}

static clip_vec3 random_point(uint64_t *seed, double reach) {
    const double x = uniform(seed, -reach, reach), y = uniform(seed, -reach, reach);
    return clip_v3((float)x, (float)y, (float)uniform(seed, -reach, reach));
}

static clip_convention random_convention(uint64_t *seed) {
    clip_convention convention = CLIP_OPENGL;
    convention.range = one_in(seed, 2) ? CLIP_ZERO_TO_ONE : CLIP_MINUS_ONE_TO_ONE;
    convention.reversed = one_in(seed, 3);
    convention.y = one_in(seed, 2) ? CLIP_Y_DOWN : CLIP_Y_UP;
    convention.handedness = one_in(seed, 3) ? CLIP_LEFT_HANDED : CLIP_RIGHT_HANDED;
    return convention;
}

static clip_lens random_lens(uint64_t *seed) {
    const double z_near =
        pow(10, one_in(seed, 2) ? floor(uniform(seed, -2, 2)) : uniform(seed, -2, 0.5));
    const double z_far = one_in(seed, 4) ? INFINITY : z_near * pow(10, uniform(seed, 1, 4));
    const double aspect = one_in(seed, 5) ? 1 : uniform(seed, one_in(seed, 4) ? 0.5 : 1, 2.4);
    clip_lens lens =
        clip_lens_perspective(clip_radians(uniform(seed, 15, 115)), aspect, z_near, z_far);
    if (one_in(seed, 4)) {
        lens.left *= uniform(seed, 0.5, 1.5);
        lens.top *= uniform(seed, 0.5, 1.5);
    }
    return lens;
}

// A third look at the origin, and some of those along Z, as first programs do.
static clip_mat4 random_view(uint64_t *seed, clip_handedness handedness) {
    clip_vec3 eye = random_point(seed, 20), target = random_point(seed, 3);
    clip_vec3 up = one_in(seed, 3) ? clip_v3(0, 0, 1) : clip_v3(0, 1, 0);
    if (one_in(seed, 3)) {
        target = clip_v3(0, 0, 0);
        if (one_in(seed, 2)) {
            eye = clip_v3(0, 0, -clip_gaze_z(handedness) * (float)floor(uniform(seed, 2, 12)));
            up = clip_v3(0, 1, 0);
        }
    }
    return clip_look_at(eye, target, up, handedness);
}

static clip_mat4 random_intrinsics(uint64_t *seed) {
    const double width = uniform(seed, 160, 4000), height = width * uniform(seed, 0.5, 1.8);
    const double fx = width * uniform(seed, 0.3, 4), fy = fx * uniform(seed, 0.98, 1.02);
    const double cx = width * uniform(seed, 0.45, 0.55), cy = height * uniform(seed, 0.45, 0.55);
    return clip_mat4_from_rows(clip_v4((float)fx, 0, (float)cx, 0),
                               clip_v4(0, (float)fy, (float)cy, 0), clip_v4(0, 0, 1, 0),
                               clip_v4(0, 0, 0, 1));
}

static clip_mat4 random_matrix(uint64_t *seed, camera_form form) {
    const clip_convention convention = random_convention(seed);
    const clip_mat4 projection = clip_projection(random_lens(seed), convention);
    const clip_mat4 view = random_view(seed, convention.handedness);
    const clip_mat4 pose = clip_mat4_inverse_rigid(view);
    const double size = uniform(seed, 2, 500), depth = size * uniform(seed, 3, 20);
    const clip_vec3 scale = clip_vec3_add(random_point(seed, 1), clip_v3(1.5f, 1.5f, 1.5f));
    switch (form) {
    case FORM_PROJECTION:
        return projection;
    case FORM_BOX:
        return clip_projection(clip_lens_orthographic(-size, size, -size / 2, size / 2, 0.1, depth),
                               convention);
    case FORM_PRODUCT:
        return clip_mat4_mul(projection, view);
    case FORM_INVERSE:
        return clip_mat4_inverse(projection);
    case FORM_INVERSE_PRODUCT:
        return one_in(seed, 2) ? clip_mat4_inverse(clip_mat4_mul(projection, view))
                               : clip_mat4_mul(pose, clip_mat4_inverse(projection));
    case FORM_VIEW:
        return view;
    case FORM_POSE:
        return pose;
    case FORM_MODEL:
        return clip_mat4_mul(pose, clip_mat4_scale(scale));
    case FORM_INTRINSICS:
        return random_intrinsics(seed);
    default:
        return clip_mat4_mul(random_intrinsics(seed), view);
    }
}

typedef struct notation {
    const char *start, *between, *end;
    bool by_column;
    int rows, columns;
} notation;

static const notation notations[] = {
    {"", "\n", "", false, 4, 4},
    {"", ", ", "", true, 4, 4},
    {"mat4x4((", "), (", "))", true, 4, 4},
    {"array([[", "],\n [", "]])", false, 4, 4},
    {"[[", "], [", "]]", false, 3, 4}, // This and the rest are for affine matrices.
    {"", " ", "", false, 3, 4},
    {"mat4x3((", "), (", "))", true, 3, 4},
    {"[", ";\n", "]", false, 3, 3}, // These two are for intrinsics.
    {"[", ", ", "]", true, 3, 3},
};

static phrase write_matrix(clip_mat4 m, const notation *n, int precision) {
    phrase text = phrase_of("%s", n->start);
    const int groups = n->by_column ? n->columns : n->rows, each = n->rows * n->columns / groups;
    for (int i = 0; i < groups * each; i++) {
        const double entry = n->by_column ? m.m[i / each][i % each] : m.m[i % each][i / each];
        phrase_append(&text, "%s", i == 0 ? "" : i % each ? ", " : n->between);
        if (precision < 0) {
            phrase_append(&text, "%.*g", -precision, entry);
        } else {
            phrase_append(&text, "%.*f", precision, entry);
        }
    }
    phrase_append(&text, "%s", n->end);
    return text;
}

static bool is_read_as_written(const matrix_analysis *analysis, clip_mat4 m) {
    const clip_mat4 read = rounded_matrix(&analysis->written);
    for (int i = 0; i < 16; i++) {
        const float entry = m.m[i / 4][i % 4];
        if (fabsf(read.m[i / 4][i % 4] - entry) > 1e-3f * (1 + fabsf(entry))) {
            return false;
        }
    }
    return true;
}

typedef struct tally {
    int right, unsure, wrong;
} tally;

static void try_one(uint64_t *seed, camera_form form, tally *count) {
    static const int precisions[] = {-9, -7, -6, 6, 4}; // Significant digits, or decimals.
    const clip_mat4 m = random_matrix(seed, form);
    const int choices = form == FORM_INTRINSICS ? 9 : form >= FORM_VIEW ? 7 : 4;
    const notation *n = &notations[(int)uniform(seed, 0, choices)];
    const phrase text = write_matrix(m, n, precisions[(int)uniform(seed, 0, 5)]);
    pasted_matrix pasted;
    clip_error error;
    if (!read_paste(text.text, strlen(text.text), &pasted, &error)) {
        fail_msg("%s\n%s", text.text, error.message);
    }
    explanation result;
    explain_matrix(&pasted, &(matrix_question){.z_near = 0.1, .z_far = 100}, &result);
    const matrix_analysis *a = &result.analysis;
    const bool right = strcmp(kind_name(a->kind, a->inverted), kinds[form]) == 0 && !a->slip &&
                       is_read_as_written(a, m);
    if (right) {
        count->right++;
    } else if (a->rival.exists || a->layout_source == LAYOUT_UNKNOWN ||
               find_note(&result.notes, "or-inverse")) {
        count->unsure++;
    } else {
        count->wrong++;
        printf("%s:\n%s\n%s\n", kinds[form], text.text, result.summary.text);
    }
}

TEST(no_camera_gets_a_confident_wrong_kind) {
    uint64_t seed = 17;
    int wrong = 0, fewest_right = ROUNDS;
    for (camera_form form = 0; form < FORM_COUNT; form++) {
        tally count = {0};
        for (int i = 0; i < ROUNDS; i++) {
            try_one(&seed, form, &count);
        }
        printf("%-24s %d right, %d unsure, %d wrong\n", kinds[form], count.right, count.unsure,
               count.wrong);
        wrong += count.wrong;
        fewest_right = count.right < fewest_right ? count.right : fewest_right;
    }
    assert_int_equal(wrong, 0);
    assert_true(fewest_right >= ROUNDS * 0.95); // Always saying "cannot tell" would not do.
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_camera_gets_a_confident_wrong_kind)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
