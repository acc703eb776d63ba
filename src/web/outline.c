// A camera's frustum among the world's axes, or what an affine matrix does to a cube.
#include "outline.h"

#include "explain/figures.h"
#include "explain/matrix_file.h"
#include "maths/lens.h"

#include <clipspace/math/math.h>

typedef struct drawn_camera {
    clip_lens lens;
    clip_mat4 world_from_view; // The view looks along -Z.
    clip_mat4 page_from_world;
    bool has_planes; // Intrinsics and poses have none.
    const char *caption;
} drawn_camera;

// The label is ours, and needs no escaping.
static void print_shape(const char *style, const char *label, clip_mat4 page_from_local,
                        const clip_vec3 *points, size_t count) {
    printf("[\"%s\",\"%s\"", style, label);
    for (size_t i = 0; i < count; i++) {
        const clip_vec3 p = clip_mat4_mul_point(page_from_local, points[i]);
        if (isfinite(p.x + p.y + p.z)) {
            printf(",[%g,%g,%g]", p.x, p.y, p.z);
        }
    }
    puts("]");
}

static void print_line(const char *style, const char *label, clip_mat4 page_from_local,
                       clip_vec3 from, clip_vec3 to) {
    print_shape(style, label, page_from_local, (const clip_vec3[]){from, to}, 2);
}

static void print_axes(clip_mat4 page_from_local, float length, bool labelled) {
    for (int axis = 0; axis < 3; axis++) {
        const clip_vec3 tip = clip_vec4_xyz(clip_mat4_column(clip_mat4_identity(), axis));
        print_line(phrase_of("axis %c", "xyz"[axis]).text,
                   phrase_of("%.*s", labelled, &"XYZ"[axis]).text, page_from_local,
                   clip_v3(0, 0, 0), clip_vec3_scale(tip, length));
    }
}

static void print_world(clip_mat4 page_from_world, float size) {
    for (int i = -4; i <= 4; i++) {
        const float at = size * (float)i / 4;
        print_line("grid", "", clip_mat4_identity(), clip_v3(at, 0, -size), clip_v3(at, 0, size));
        print_line("grid", "", clip_mat4_identity(), clip_v3(-size, 0, at), clip_v3(size, 0, at));
    }
    print_axes(page_from_world, size / 2, true);
}

// Counter-clockwise from the top right, as the camera sees them.
static void corners_at(clip_lens lens, double distance, clip_vec3 corners[4]) {
    const double scale = lens.kind == CLIP_LENS_PERSPECTIVE ? distance : 1;
    for (int i = 0; i < 4; i++) {
        corners[i] = clip_v3((float)(scale * (i == 1 || i == 2 ? lens.left : lens.right)),
                             (float)(scale * (i < 2 ? lens.top : lens.bottom)), (float)-distance);
    }
}

static phrase plane_label(const drawn_camera *camera, const char *name, double distance) {
    return !camera->has_planes
               ? phrase_of("%s", "")
               : phrase_of("%s %s", name,
                           isinf(distance) ? "infinite" : number_text(distance, 4).text);
}

// `reach` is how far from the eye something else must be shown; 0 if nothing.
static void print_camera(const drawn_camera *camera, double reach) {
    const clip_lens lens = camera->lens;
    const bool perspective = lens.kind == CLIP_LENS_PERSPECTIVE;
    const clip_mat4 page = clip_mat4_mul(camera->page_from_world, camera->world_from_view);
    const double away = clip_vec3_length(clip_vec4_xyz(clip_mat4_column(page, 3)));
    const double side = fmax(fabs(lens.right - lens.left), fabs(lens.top - lens.bottom));
    double start = lens.z_near, end = lens.z_far;
    if (!perspective) {
        end = fmin(end, start + fmax(3 * side, 1.5 * reach));
    } else if (away > 0) {
        end =
            fmin(end, fmax(fmax(1.3 * reach, (camera->has_planes ? 1.2 : 0.5) * away), 3 * start));
    } else {
        end = isinf(end) ? fmax(1, 10 * start) : end;
    }
    // A near plane that is drawn to scale is mostly too small to see.
    start = perspective && reach == 0 ? fmax(start, end / 4) : start;
    clip_vec3 front[4], back[4];
    corners_at(lens, start, front);
    corners_at(lens, end, back);
    print_world(camera->page_from_world,
                (float)fmax(0.8 * away, perspective ? 0.6 * end : 0.4 * side));
    for (int i = 0; i < 4; i++) {
        const clip_vec3 face[] = {front[i], back[i], back[(i + 1) % 4], front[(i + 1) % 4]};
        print_shape("side", "", page, face, 4);
        if (perspective) {
            print_line("ray", "", page, clip_v3(0, 0, 0), front[i]);
        }
    }
    const clip_vec3 middle = clip_vec3_lerp(back[0], back[1], 0.5f);
    const clip_vec3 rise = clip_vec3_scale(clip_vec3_sub(back[0], back[3]), 0.12f);
    const clip_vec3 roof[] = {clip_vec3_lerp(back[0], back[1], 0.42f), clip_vec3_add(middle, rise),
                              clip_vec3_lerp(back[0], back[1], 0.58f)};
    print_shape("up", "", page, roof, 3);
    print_shape(end < lens.z_far ? "far cut" : "far", plane_label(camera, "far", lens.z_far).text,
                page, back, 4);
    print_shape("near", plane_label(camera, "near", lens.z_near).text, page, front, 4);
    if (perspective) {
        print_shape("eye", away > 0 ? "eye" : "", page, &(clip_vec3){0, 0, 0}, 1);
    }
    const clip_vec3 gaze = clip_mat4_mul_direction(page, clip_v3(0, 0, -1));
    print_shape("gaze", "", clip_mat4_identity(), &gaze, 1);
    const bool squeezed = camera->has_planes && (start > lens.z_near || end < lens.z_far);
    print_shape("caption",
                phrase_of("%s%s", camera->caption,
                          !squeezed ? ""
                          : end < lens.z_far && start == lens.z_near
                              ? " The far plane lies further out."
                              : " The planes' distances are not to scale.")
                    .text,
                page, NULL, 0);
}

static void print_cube(const char *style, clip_mat4 page_from_local) {
    for (int face = 0; face < 6; face++) {
        clip_vec3 corners[4];
        for (int i = 0; i < 4; i++) {
            const float p[] = {face < 3 ? 0.5f : -0.5f, i == 1 || i == 2 ? 0.5f : -0.5f,
                               i < 2 ? 0.5f : -0.5f};
            corners[i] = clip_v3(p[face % 3], p[(face + 1) % 3], p[(face + 2) % 3]);
        }
        print_shape(style, "", page_from_local, corners, 4);
    }
}

static void print_model(clip_mat4 model) {
    const float away = clip_vec3_length(clip_vec4_xyz(clip_mat4_column(model, 3)));
    print_world(clip_mat4_identity(), fmaxf(1.6f, 0.8f * away));
    print_cube("ray", clip_mat4_identity());
    print_cube("side", model);
    print_axes(model, 1, false);
    print_shape("caption", "What it does to a cube of side 1 at the origin.", model, NULL, 0);
}

// Turns a left-handed world, or one with Z up, into the page's.
static void place_camera(drawn_camera *camera, camera_pose pose, clip_handedness handedness) {
    const bool left = handedness == CLIP_LEFT_HANDED;
    const clip_vec3 right = clip_vec3_scale(clip_vec3_cross(pose.gaze, pose.up), left ? -1 : 1);
    const bool z_up = fabsf(right.z) < 1e-3f && fabsf(right.y) >= 1e-3f;
    camera->world_from_view = clip_mat4_transpose(
        clip_mat4_from_rows(clip_direction(right), clip_direction(pose.up),
                            clip_direction(clip_vec3_scale(pose.gaze, -1)), clip_point(pose.eye)));
    camera->page_from_world = clip_mat4_mul(clip_mat4_scale(clip_v3(1, 1, left ? -1 : 1)),
                                            clip_mat4_rotate_x(z_up ? clip_radians(-90) : 0));
}

static void print_pasted(const matrix_analysis *a, const app_setup *made_for) {
    drawn_camera camera = {.lens = clip_lens_perspective(clip_radians(45), 1.5, 1e-9, INFINITY)};
    const camera_role role = a->kind == KIND_AFFINE && a->rigid ? likely_role(a) : ROLE_UNKNOWN;
    if (is_projection(a->kind) && a->kind != KIND_MODEL_VIEW_PROJECTION) {
        const lens_reading *reading = a->reading_count ? likeliest_reading(a, made_for) : NULL;
        const clip_lens shape = shape_of(a);
        camera.lens =
            reading ? reading->lens : (clip_lens){shape.kind, shape.left, shape.right, shape.bottom,
                                                  shape.top,  1e-9,       INFINITY};
        camera.has_planes = reading != NULL;
        camera.caption =
            has_view(a->kind) ? "Its frustum in the world." : "Its frustum in view space.";
        place_camera(&camera, pose_of(a->view, a->terms.handedness), a->terms.handedness);
    } else if (is_pinhole(a->kind)) {
        camera.lens = pinhole_lens(a);
        camera.lens.z_far = INFINITY;
        camera.caption =
            has_view(a->kind) ? "The camera in the world." : "The camera, in OpenCV's axes.";
        place_camera(&camera, camera_of(a->pinhole.view, ROLE_VIEW, AXES_OPENCV),
                     CLIP_RIGHT_HANDED);
        camera.page_from_world =
            has_view(a->kind) ? camera.page_from_world : clip_mat4_scale(clip_v3(1, -1, -1));
    } else if (role != ROLE_UNKNOWN && !a->factors.mirrored) {
        camera.lens = a->has_pinhole ? pinhole_lens(a) : camera.lens;
        camera.caption = role == ROLE_VIEW ? "The camera, if this is its view."
                                           : "The camera, if this is its pose.";
        place_camera(&camera, camera_of(a->view, role, likely_axes(a, role)), CLIP_RIGHT_HANDED);
    } else if (a->kind == KIND_AFFINE || a->kind == KIND_CENTRAL) {
        print_model(a->view);
        return;
    } else {
        print_shape("caption", "This matrix has no frustum to draw.", a->view, NULL, 0);
        return;
    }
    print_camera(&camera, 0);
}

exit_status print_outline(const app_options *options) {
    clip_error error;
    if (options->command == COMMAND_EXPLAIN) {
        pasted_matrix pasted;
        if (!read_pasted_file("-", &pasted, &error)) {
            return report_failure(&error);
        }
        const matrix_question question = question_of(options);
        const matrix_analysis analysis = analyze_matrix(&pasted, &question);
        print_pasted(&analysis, question.made_for);
        return STATUS_DONE;
    }
    drawn_camera camera = {.has_planes = true, .caption = "The frustum in view space."};
    if (!lens_from_options(options, &camera.lens, &error)) {
        return report_usage(&error);
    }
    if (options->command != COMMAND_TRACE) {
        const clip_handedness handedness = options->setup.convention.handedness;
        place_camera(&camera, pose_of(clip_mat4_identity(), handedness), handedness);
        print_camera(&camera, 0);
        return STATUS_DONE;
    }
    const clip_dvec3 origin = {0};
    const clip_vec3 eye = clip_dvec3_relative(options->eye, origin);
    const clip_mat4 view = clip_look_at(eye, clip_dvec3_relative(options->target, origin),
                                        options->up, CLIP_RIGHT_HANDED);
    camera.caption = "The camera and the point in the world.";
    place_camera(&camera, pose_of(view, CLIP_RIGHT_HANDED), CLIP_RIGHT_HANDED);
    print_camera(&camera, fmax(clip_vec3_length(clip_vec3_sub(options->point, eye)), 1e-9));
    print_line("sight", "", camera.page_from_world, eye, options->point);
    print_shape("point", "point", camera.page_from_world, &options->point, 1);
    return STATUS_DONE;
}
