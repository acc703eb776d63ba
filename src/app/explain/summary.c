// Says first what is wrong, if anything is, and then what the matrix is.
#include "explain/summary.h"

#include "explain/figures.h"

#include <ctype.h>

enum { DIGITS = 3 };

static phrase figure(double value) {
    return number_text(value, DIGITS + 1);
}

static phrase lens_summary(const matrix_analysis *a, const app_setup *made_for) {
    const clip_lens lens = shape_of(a);
    const double width = fabs(lens.right - lens.left), height = fabs(lens.top - lens.bottom);
    phrase text = {0};
    if (a->kind == KIND_MODEL_VIEW_PROJECTION) {
        text = phrase_of("the lens's shape is hidden");
    } else if (lens.kind == CLIP_LENS_ORTHOGRAPHIC) {
        text = phrase_of("%s wide, %s high", figure(width).text, figure(height).text);
    } else {
        const char *shape = aspect_name(width / height);
        const bool centered = a->terms.x_offset.value == 0 && a->terms.y_offset.value == 0;
        text =
            phrase_of("%s degrees high, aspect %s%s", number_text(degrees_high(lens), DIGITS).text,
                      shape ? shape : figure(width / height).text, centered ? "" : ", off centre");
    }
    if (a->reading_count > 0) {
        const lens_reading *r = likeliest_reading(a, made_for);
        phrase_append(&text, ", near %s and far %s %s %sdepth %s",
                      distance_text(r->lens.z_near, r->z_near, lens.kind).text,
                      isinf(r->lens.z_far) ? "infinite"
                                           : distance_text(r->lens.z_far, r->z_far, lens.kind).text,
                      a->reading_count > 1 && !made_for ? "if it is for" : "with",
                      r->convention.reversed ? "reversed " : "",
                      r->convention.range == CLIP_ZERO_TO_ONE ? "0..1" : "-1..1");
    }
    return text;
}

static phrase projection_summary(const matrix_analysis *a, const app_setup *made_for) {
    phrase text = kind_in_words(a->kind, a->inverted);
    phrase_append(&text, "%s: ",
                  a->slip == SLIP_REMAP_TRANSPOSED ? ", times a transposed depth remap"
                  : a->slip == SLIP_REMAP_ON_RIGHT ? ", with the depth remap on its wrong side"
                  : a->slip == SLIP_LAST_ENTRY     ? ", with its last entry left at 1"
                                                   : "");
    if (a->kind == KIND_VIEW_PROJECTION && a->terms.kind == CLIP_LENS_PERSPECTIVE) {
        phrase_append(&text, "eye at (%s), ",
                      vector_text(pose_of(a->view, a->terms.handedness).eye, DIGITS + 1).text);
    }
    phrase_append(&text, "%s", lens_summary(a, made_for).text);
    return text;
}

static phrase pinhole_summary(const matrix_analysis *a) {
    const clip_intrinsics k = a->pinhole.intrinsics;
    const picture_size size = size_of(a);
    phrase text = kind_in_words(a->kind, false);
    phrase_append(&text, ": fx %s, fy %s, centre (%s, %s)", number_text(k.fx, 5).text,
                  number_text(k.fy, 5).text, number_text(k.cx, 5).text, number_text(k.cy, 5).text);
    if (a->kind == KIND_CAMERA_MATRIX) {
        const camera_pose pose = camera_of(a->pinhole.view, ROLE_VIEW, AXES_OPENCV);
        phrase_append(&text, ", eye at (%s)", vector_text(pose.eye, DIGITS + 1).text);
    }
    phrase_append(&text, "; %s degrees high %s %ux%u",
                  number_text(degrees_high(pinhole_lens(a)), DIGITS).text,
                  a->width ? "at" : "if the picture is", size.width, size.height);
    return text;
}

// Such as "scales by 2, turns 30 degrees about +Y and moves to (1, 2, 3)".
static phrase motion_text(const matrix_analysis *a) {
    const clip_transform t = a->factors.transform;
    const axis_angle turn = axis_angle_of(t.rotation);
    phrase steps[4];
    size_t count = 0;
    if (!a->rigid || a->factors.mirrored) {
        steps[count++] = a->rigid
                             ? phrase_of("mirrors")
                             : phrase_of("scales by (%s)", vector_text(t.scale, DIGITS + 1).text);
    }
    if (a->sheared) {
        steps[count++] = phrase_of("shears");
    }
    if (turn.degrees >= 1e-4) {
        const float parts[] = {turn.axis.x, turn.axis.y, turn.axis.z};
        phrase axis = phrase_of("(%s)", vector_text(turn.axis, DIGITS).text);
        for (int i = 0; i < 3; i++) {
            if (fabsf(parts[i]) > 0.999999f) {
                axis = phrase_of("%c%c", parts[i] > 0 ? '+' : '-', "XYZ"[i]);
            }
        }
        steps[count++] =
            phrase_of("turns %s degrees about %s", figure(turn.degrees).text, axis.text);
    }
    if (clip_vec3_length(t.translation) > 0) {
        steps[count++] = phrase_of("moves to (%s)", vector_text(t.translation, DIGITS + 1).text);
    }
    phrase text = phrase_of("%s", count ? "" : "changes nothing");
    for (size_t i = 0; i < count; i++) {
        phrase_append(&text, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " and ", steps[i].text);
    }
    return text;
}

static phrase rigid_summary(const matrix_analysis *a) {
    const camera_role role = likely_role(a);
    if (role == ROLE_UNKNOWN) {
        return phrase_of(
            "a rigid motion, which %s. It could be an object's place, a camera's pose, "
            "or the view from (%s)",
            motion_text(a).text,
            vector_text(camera_of(a->view, ROLE_VIEW, a->axes).eye, DIGITS + 1).text);
    }
    const camera_axes axes = likely_axes(a, role);
    const camera_pose camera = camera_of(a->view, role, axes);
    return phrase_of("%s %s: at (%s), looking along (%s) %s %s axes",
                     a->notation.role ? "going by its label, a camera's"
                                      : "a rigid motion. If it is a level camera's, it is the",
                     role == ROLE_VIEW ? "view" : "pose", vector_text(camera.eye, DIGITS + 1).text,
                     vector_text(camera.gaze, DIGITS).text, a->axes_known ? "with" : "if it has",
                     axes == AXES_OPENCV ? "OpenCV's" : "OpenGL's");
}

static phrase affine_summary(const matrix_analysis *a, const note_list *notes) {
    const bool moves = clip_vec3_length(a->factors.transform.translation) > 0;
    const bool motion = a->rigid && !a->factors.mirrored;
    if (find_note(notes, "clip-correction")) {
        return phrase_of("the depth remap from OpenGL's -1..1 to 0..1%s",
                         a->view.m[1][1] < 0 ? ", with Vulkan's flip of Y" : "");
    }
    if (a->flat) {
        return phrase_of("a 2D transform, which %s", motion_text(a).text);
    }
    if (motion && moves) {
        return rigid_summary(a);
    }
    if (motion) {
        return phrase_of("%s, which %s",
                         a->diagonal && a->view.m[0][0] + a->view.m[1][1] > 1 ? "the identity"
                                                                              : "a rotation",
                         motion_text(a).text);
    }
    if (a->number_count == 9 && a->sheared) {
        return phrase_of("a 3x3 matrix that is neither a rotation nor intrinsics: perhaps a "
                         "homography, or a shear in 3D");
    }
    return phrase_of("an affine matrix, such as a model's, which %s", motion_text(a).text);
}

static phrase kind_summary(const matrix_analysis *a, const note_list *notes,
                           const app_setup *made_for) {
    if (is_projection(a->kind)) {
        return projection_summary(a, made_for);
    }
    if (is_pinhole(a->kind)) {
        return pinhole_summary(a);
    }
    if (a->kind == KIND_AFFINE) {
        return affine_summary(a, notes);
    }
    phrase text = kind_in_words(a->kind, false);
    if (a->kind == KIND_CENTRAL) {
        const bool alone = a->diagonal && a->rigid;
        phrase_append(&text, ", with a perspective of %s%s%s", figure(a->eye_distance).text,
                      alone ? "" : ", after a transform that ", alone ? "" : motion_text(a).text);
    }
    return text;
}

phrase summarize(const matrix_analysis *analysis, const note_list *notes,
                 const app_setup *made_for) {
    const phrase kind = kind_summary(analysis, notes, made_for);
    phrase text = kind;
    if (analysis->slip == SLIP_TRANSPOSED) {
        text = phrase_of("this matrix is transposed. It was meant as %s", kind.text);
    } else if (analysis->rival.exists || analysis->slip) {
        text = phrase_of("most likely %s", kind.text);
    } else if (analysis->layout_source == LAYOUT_UNKNOWN) {
        text = phrase_of("read %s, which is a guess, it is %s", order_in_words(analysis->order),
                         kind.text);
    }
    text.text[0] = (char)toupper((unsigned char)text.text[0]);
    phrase_append(&text, ".");
    for (size_t i = 0; i < notes->count; i++) {
        if (notes->items[i].verdict) {
            phrase_append(&text, " %s", notes->items[i].verdict);
            break;
        }
    }
    return text;
}
