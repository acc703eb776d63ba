// One function for each thing worth pointing out about a projection.
#include "explain/figures.h"
#include "explain/notes.h"

static double entry(const matrix_analysis *a, int row, int column) {
    return a->matrix.rows[row].e[column].value;
}

static void note_precision(const matrix_analysis *a, note_list *notes) {
    if (a->terms.kind == CLIP_LENS_ORTHOGRAPHIC) {
        const estimate scale = a->terms.depth_scale;
        if (scale.error > 0.025 * fabs(scale.value)) {
            add_note(
                notes, "too-few-digits",
                "Too few digits were pasted to fix the far plane. Print the matrix with %%.9g.");
        }
        return;
    }
    const lens_reading *reading = &a->readings[a->reading_count - 1];
    const bool float_limited =
        a->terms.depth_offset.error < 5e-7 && a->terms.depth_offset.value != 0;
    // A depth entry of just 1 or 0, to plenty of digits, is how an infinite projection is written.
    const bool infinite =
        reading->z_far.low > 2e3 * reading->lens.z_near &&
        (isinf(reading->lens.z_far) || (has_view(a->kind) && isinf(reading->z_far.high)));
    if (!is_fixed(reading->z_far) && !infinite) {
        add_note(notes, "too-few-digits", "%s to fix the far plane%s.%s",
                 float_limited ? "A float holds too few digits" : "Too few digits were pasted",
                 is_fixed(reading->z_near) ? "" : " or the near one",
                 float_limited ? "" : " Print the matrix with %.9g.");
    }
    const double ratio = reading->lens.z_far / reading->lens.z_near;
    if (!reading->convention.reversed && ratio > 2e5 && reading->lens.z_near < 0.05) {
        add_note(
            notes, "tiny-near",
            "With forward depth and so close a near plane, distant surfaces will flicker. Move the "
            "near plane out, or reverse depth.");
    }
}

static void note_ranges(const matrix_analysis *a, const app_setup *made_for, note_list *notes) {
    if (a->reading_count < 2 || (made_for && made_for->convention.range == CLIP_MINUS_ONE_TO_ONE)) {
        return;
    }
    const lens_reading *wide = &a->readings[0], *narrow = &a->readings[1];
    phrase effect = phrase_of("the %s half of the box is clipped",
                              wide->convention.reversed ? "farther" : "nearer");
    if (a->terms.kind == CLIP_LENS_PERSPECTIVE) {
        const bool reversed = wide->convention.reversed;
        effect =
            phrase_of("it seems to work, but the %s plane moves from %.4g to %.4g",
                      reversed ? "far" : "near", reversed ? wide->lens.z_far : wide->lens.z_near,
                      reversed ? narrow->lens.z_far : narrow->lens.z_near);
    }
    add_note(notes, "depth-range",
             "A matrix does not say which depth range it was made for. If this one was made for "
             "OpenGL's and is used on Vulkan, %s.",
             effect.text);
}

static const int usual_degrees[] = {30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 90, 100, 120};

// Whether it is known to five digits, and is `value` to those.
static bool matches(estimate e, double value) {
    return e.error < 1e-4 * fabs(e.value) &&
           could_be((estimate){fabs(e.value), e.error}, fabs(value));
}

// perspective(aspect, angle) where perspective(angle, aspect) belongs, in radians or in degrees.
static bool note_swapped_arguments(const matrix_analysis *a, note_list *notes) {
    const estimate aspect = over(a->terms.y_scale, a->terms.x_scale);
    const double angle = 2 * atan(1 / fabs(a->terms.y_scale.value));
    const bool whole_degrees = fabs(clip_degrees(angle) - round(clip_degrees(angle))) < 0.01;
    for (size_t i = 0; i < COUNT_OF(usual_degrees); i++) {
        const bool in_degrees = matches(aspect, usual_degrees[i]);
        const double meant = in_degrees && clip_degrees(angle) < 4 ? clip_degrees(angle) : angle;
        const bool usual_aspect = aspect_name(meant) || fabs(meant - 1) < 1e-4;
        if (in_degrees || (matches(aspect, clip_radians(usual_degrees[i])) && !whole_degrees &&
                           (usual_aspect || aspect.error < 2e-6))) {
            add_note(notes, "swapped-arguments",
                     "The aspect is %.5g, which is %d degrees%s, and the angle is %.5g %s, like an "
                     "aspect. The two arguments were probably swapped: libraries differ in which "
                     "comes first.",
                     fabs(aspect.value), usual_degrees[i], in_degrees ? "" : " in radians", meant,
                     meant == angle ? "in radians" : "degrees");
            set_verdict(notes, "The angle and the aspect seem to have been swapped.");
            return true;
        }
    }
    return false;
}

// 1 / tan(angle) where 1 / tan(angle / 2) belongs. Below 140 degrees that passes for a wide lens.
static bool note_whole_angle(const matrix_analysis *a, note_list *notes) {
    const estimate x = a->terms.x_scale, y = a->terms.y_scale;
    int meant = fmax(fabs(x.value), fabs(y.value)) < 1e-5 ? 90 : 0;
    for (size_t i = 0; i < COUNT_OF(usual_degrees); i++) {
        const double mistaken = 1 / tan(clip_radians(usual_degrees[i]));
        if (usual_degrees[i] >= 70 && matches(y, mistaken) && (mistaken < 0) == (x.value < 0)) {
            meant = usual_degrees[i];
        }
    }
    if (meant) {
        add_note(notes, "whole-angle",
                 "This is what %d degrees gives when the whole angle is passed where half of it "
                 "belongs: the scale is 1 / tan(angle / 2).",
                 meant);
        set_verdict(notes, "The whole angle seems to have been given where half belongs.");
    }
    return meant;
}

static bool note_degrees(const matrix_analysis *a, note_list *notes) {
    for (size_t i = 0; i < COUNT_OF(usual_degrees); i++) {
        const double mistaken = 1 / tan(usual_degrees[i] / 2.0);
        if (matches(a->terms.y_scale, mistaken) && (mistaken < 0) == (a->terms.x_scale.value < 0)) {
            add_note(
                notes, "degrees",
                "This is the field of view that %d gives when it is taken for radians. Convert "
                "degrees first.",
                usual_degrees[i]);
            set_verdict(notes, "Degrees seem to have been taken for radians.");
            return true;
        }
    }
    return false;
}

// Returns whether a slip explains the angle, and so the signs of the scales too.
static bool note_field_of_view(const matrix_analysis *a, note_list *notes) {
    if (note_swapped_arguments(a, notes) || note_whole_angle(a, notes)) {
        return true;
    }
    const double fov = clip_degrees(2 * atan(1 / fabs(a->terms.y_scale.value)));
    if (!note_degrees(a, notes) && fov < 2.2 && fov > 0.5) {
        add_note(notes, "radians",
                 "So narrow a view may be %.4g degrees converted to radians twice.",
                 clip_degrees(fov));
    }
    return false;
}

static void note_picture_shape(const matrix_analysis *a, note_list *notes) {
    const double lens = fabs(a->terms.y_scale.value / a->terms.x_scale.value);
    const double picture = (double)a->width / a->height;
    if (fabs(lens / picture - 1) > 0.02) {
        add_note(notes, "aspect",
                 "The lens's aspect is %.4g and the picture's %.4g, so it is stretched.%s", lens,
                 picture,
                 fabs(lens * picture - 1) < 0.01 ? " Height was divided by width."
                 : fabs(lens - floor(picture)) < 1e-3
                     ? " Width may have been divided by height as integers."
                     : "");
    }
}

static void note_signs(const matrix_analysis *a, const app_setup *made_for, note_list *notes) {
    const bool y_down = a->terms.y_scale.value < 0,
               perspective = a->terms.kind == CLIP_LENS_PERSPECTIVE;
    if (a->terms.x_scale.value < 0) {
        add_note(notes, "negative-x", "X is negated too: the picture is %s.",
                 y_down ? "mirrored on Vulkan, and turned half way round elsewhere"
                        : "mirrored, and winding reversed");
    }
    if (y_down && a->terms.y_offset.value != 0 && a->kind != KIND_VIEW_PROJECTION) {
        add_note(
            notes, "flip-one-entry",
            "Y is flipped and the lens is off centre. Flipping negates the whole second row: if "
            "only its diagonal entry was negated, bottom and top above have changed places and "
            "signs.");
    }
    if (made_for && y_down != (made_for->convention.y == CLIP_Y_DOWN) &&
        a->terms.x_scale.value > 0) {
        add_note(notes, "upside-down", "Clip Y points %s, so with %s the picture is upside down%s.",
                 y_down ? "down" : "up", setup_in_short(*made_for).text,
                 !y_down       ? " unless the viewport's height is negative"
                 : perspective ? ""
                               : " unless its own Y counts downwards");
    }
}

static void note_setup(const matrix_analysis *a, const app_setup *made_for, note_list *notes) {
    const lens_reading *reading = NULL;
    for (size_t i = 0; i < a->reading_count; i++) {
        reading = a->readings[i].convention.range == made_for->convention.range ? &a->readings[i]
                                                                                : reading;
    }
    if (!reading) {
        add_note(notes, "wrong-range", "No lens gives this matrix with %s depth, as --from says.",
                 range_word(made_for->convention.range));
        return;
    }
    if (a->kind == KIND_ORTHOGRAPHIC && reading->lens.z_far <= 0) {
        add_note(
            notes, "box-behind",
            "The box lies behind the eye. A right-handed one lies at negative Z, so the move that "
            "centres it is +(f+n)/2.");
    }
    if (reading->convention.reversed != made_for->convention.reversed) {
        add_note(notes, "wrong-direction", "Its depth is %s, which is not what --from says.",
                 reading->convention.reversed ? "reversed" : "forward");
    }
    if (a->kind == KIND_PERSPECTIVE && a->terms.handedness != made_for->convention.handedness) {
        add_note(notes, "wrong-handedness", "It is %s, which is not what --from says.",
                 handedness_word(a->terms.handedness));
    }
}

static void note_view(const matrix_analysis *a, const app_setup *made_for, note_list *notes) {
    const bool unturned = a->view.m[0][0] == 1 && a->view.m[1][1] == 1;
    if (a->terms.kind == CLIP_LENS_ORTHOGRAPHIC) {
        add_note(
            notes, "eye-unknown",
            "An orthographic product does not say where the eye is, so the box is measured from "
            "the world's origin. It could also be a model matrix that scales after it turns.");
    } else if (unturned && entry(a, 3, 3) == 0 && (entry(a, 0, 3) != 0 || entry(a, 1, 3) != 0)) {
        add_note(
            notes, "offset-in-column-4",
            "If this is meant as an off-centre projection alone, its offsets are in the wrong "
            "column. In column 4 they move the apex, and agree only on the near plane; centring "
            "the window is a shear, in column 3.");
    }
    if (a->model_scale != 1) {
        add_note(
            notes, "model-scale",
            "It includes a model that scales by %g, so the eye is given in that model's own space.",
            a->model_scale);
    }
    if (!made_for) {
        add_note(notes, "upright",
                 "The camera is taken to be upright. Upside down, with the other handedness and Y "
                 "direction, it gives the same product; --from SETUP decides.");
    }
}

void note_projection(const matrix_analysis *a, const app_setup *made_for, note_list *notes) {
    if (a->kind != KIND_MODEL_VIEW_PROJECTION) {
        if (a->terms.kind != CLIP_LENS_PERSPECTIVE || !note_field_of_view(a, notes)) {
            note_signs(a, made_for, notes);
        }
        if (a->width) {
            note_picture_shape(a, notes);
        }
    }
    if (a->kind == KIND_VIEW_PROJECTION) {
        note_view(a, made_for, notes);
    }
    if (a->reading_count > 0) {
        note_precision(a, notes);
        note_ranges(a, made_for, notes);
    } else if (a->near_is_zero) {
        add_note(notes, "near-zero",
                 "The near plane is at 0, or was printed with too few digits. Every distance then "
                 "gets the same depth, and the matrix has no inverse. Give a positive distance, "
                 "such as 0.1.");
        set_verdict(notes, "Its near plane is at 0, so depth cannot work.");
    } else if (a->kind == KIND_PERSPECTIVE) {
        add_note(
            notes, "no-lens",
            "No near and far plane in front of the eye give its depth row, in either range. Check "
            "the row's signs, and that near and far were positive.");
        set_verdict(notes, "Its depth row fits no near and far plane.");
    }
    if (made_for && a->reading_count > 0) {
        note_setup(a, made_for, notes);
    } else if (!made_for && a->kind == KIND_ORTHOGRAPHIC) {
        add_note(notes, "or-affine",
                 "It also fits the other handedness with depth the other way round, and is a plain "
                 "scale and move as well.");
    }
}
