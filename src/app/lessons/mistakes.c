#include "lessons/mistakes.h"

#include "cli/suggest.h"
#include "cli/terminal.h"
#include "state/lens.h"
#include "state/matrices.h"

#include <clipspace/math/math.h>

const mistake_lesson mistake_lessons[MISTAKE_COUNT] = {
    [MISTAKE_NO_Y_FLIP] = {"The picture is upside down, and objects are inside out because that "
                           "reverses their winding: Vulkan's clip Y points down.",
                           "Negate the projection's second row, or give the viewport a negative "
                           "height."},
    [MISTAKE_DOUBLE_Y_FLIP] = {"The picture is upside down and inside out: the matrix flips Y, and "
                               "the viewport flips it back.",
                               "Flip in one place only."},
    [MISTAKE_FLIP_ONE_ENTRY] =
        {"The picture is upright but has slid up or down. Only an off-centre "
         "lens shows it, so a centred one is shifted here.",
         "Negate the projection's whole second row, not just [1][1]."},
    [MISTAKE_OPENGL_DEPTH] = {"The matrix makes depths from -1 to 1, and all below 0 are cut away. "
                              "In forward perspective that moves the near plane to 2nf/(n+f), "
                              "which goes unnoticed while nothing is that close.",
                              "Replace the z row with (z + w)/2."},
    [MISTAKE_OLD_DEPTH_TEST] = {"Far surfaces hide near ones: the matrix has reversed depth, but "
                                "the buffer is still cleared to 1 and tested with LESS.",
                                "Clear to 0 and test with GREATER."},
    [MISTAKE_NEGATIVE_W] = {"Nothing is drawn. The matrix is negated, which the divide would "
                            "cancel, but clipping comes first and keeps nothing with w < 0.",
                            "Negate the whole projection, so that w is the distance."},
    [MISTAKE_TRANSPOSED] = {"The picture is wildly distorted or empty: V and P were uploaded by "
                            "rows, so the translation has landed in w.",
                            "Upload by columns, or declare the block row_major."},
    [MISTAKE_SRT_ORDER] =
        {"Objects that are moved, and also turned or scaled, are scattered and skewed: in S*R*T "
         "the move acts first, and is then turned and scaled too.",
         "Multiply T*R*S."},
    [MISTAKE_GAZE_ROW] = {"The camera sees what is behind it, mirrored, and that is often nothing: "
                          "the view matrix's third row points the wrong way.",
                          "In a right-handed view that row is eye - target, normalised."},
    [MISTAKE_DEGREES] = {"The zoom is wrong, and for some angles the picture is turned over: tan() "
                         "was given the field of view in degrees.",
                         "Convert it to radians."},
    [MISTAKE_STALE_ASPECT] = {"Everything is stretched: the projection was made for a window of "
                              "another shape.",
                              "Rebuild it from the framebuffer's size after every resize."},
    [MISTAKE_TINY_NEAR] = {"Surfaces show through each other in bands: with so close a near plane, "
                           "nearly all depth values are spent in front of the scene.",
                           "Move the near plane out, or use reversed depth with d32f and 0..1."},
    [MISTAKE_FLOAT_WORLD] =
        {"Shapes are crushed and shake as the camera moves, if they are far from the origin as in "
         "--scene orbit: 6,000 km out, a float's step is half a metre.",
         "Keep places in doubles, and subtract the camera's before rounding to float."},
};

bool check_mistake(app_setup setup, clip_error *error) {
    const mistake_id mistake = setup.mistake;
    const bool about_y = mistake == MISTAKE_NO_Y_FLIP || mistake == MISTAKE_DOUBLE_Y_FLIP ||
                         mistake == MISTAKE_FLIP_ONE_ENTRY;
    if (about_y && setup.api != API_VULKAN) {
        return REFUSE(error, "mistake=%s needs vulkan: %s has no Y flip to get wrong",
                      mistake_names[mistake], api_word(setup.api));
    }
    if (mistake == MISTAKE_OPENGL_DEPTH && setup.convention.range != CLIP_ZERO_TO_ONE) {
        return REFUSE(error, "mistake=%s needs zero-to-one: with minus-one-to-one it is no mistake",
                      mistake_names[mistake]);
    }
    return true;
}

void explain_mistake(app_setup setup) {
    if (setup.mistake != MISTAKE_NONE) {
        const mistake_lesson *lesson = &mistake_lessons[setup.mistake];
        print_notice("mistake=%s\n%s\nFix: %s", mistake_names[setup.mistake], lesson->seen,
                     lesson->fix);
    }
}

static bool nearly_equal(clip_mat4 a, clip_mat4 b) {
    float size = 0, difference = 0;
    for (int i = 0; i < 16; i++) {
        size = fmaxf(size, fabsf(a.m[i / 4][i % 4]));
        difference = fmaxf(difference, fabsf(a.m[i / 4][i % 4] - b.m[i / 4][i % 4]));
    }
    return difference <= 1e-5f * size;
}

// Notes whether a node was placed by a matrix, since it must then be put back by one.
static bool save_placement(frame_builder *builder, clip_scene *scene, clip_node node,
                           clip_error *error) {
    clip_node_desc desc;
    saved_node *saved = save_node(builder, scene, node, error);
    if (!saved || !clip_node_get(scene, node, &desc, error)) {
        return false;
    }
    // The node's origin is not part of its transform, so it counts as part of its parent.
    const clip_dvec3 origin =
        desc.parent.id ? clip_node_world_position(scene, desc.parent) : WORLD_ORIGIN;
    const clip_mat4 world = node_matrix_from(scene, node, origin);
    const clip_mat4 parent = clip_mat4_mul(
        desc.parent.id ? node_matrix_from(scene, desc.parent, origin) : clip_mat4_identity(),
        clip_mat4_translate(clip_dvec3_relative(desc.origin, WORLD_ORIGIN)));
    const clip_mat4 parent_from_world = clip_mat4_inverse_affine(parent);
    saved->moved = !clip_mat4_is_zero(parent_from_world);
    saved->by_matrix =
        saved->moved &&
        !nearly_equal(world, clip_mat4_mul(parent, clip_transform_matrix(desc.transform)));
    saved->parent_from_local = clip_mat4_mul(parent_from_world, world);
    return true;
}

static bool multiply_in_srt_order(frame_builder *builder, clip_scene *scene, clip_error *error) {
    for (clip_node node = {0}; (node = clip_node_next(scene, node)).id;) {
        if (!save_placement(builder, scene, node, error)) {
            return false;
        }
    }
    for (size_t i = 0; i < builder->saved_count; i++) {
        const saved_node *saved = &builder->saved[i];
        const clip_transform t = saved->by_matrix
                                     ? clip_mat4_decompose(saved->parent_from_local).transform
                                     : saved->transform;
        const clip_mat4 wrong_order = clip_mat4_mul(
            clip_mat4_scale(t.scale),
            clip_mat4_mul(clip_quat_matrix(t.rotation), clip_mat4_translate(t.translation)));
        if (saved->moved && !clip_node_set_matrix(scene, saved->node, wrong_order, error)) {
            return false;
        }
    }
    return true;
}

// flip-one-entry shows only with an off-centre lens. So the camera aims above its target, and the
// lens is shifted down by as much: without the mistake, the target would stay in the middle.
static void move_lens_off_centre(frame_builder *builder) {
    clip_camera *camera = &builder->camera;
    if (camera->shift_y == 0) {
        camera->shift_y = -0.3;
        const clip_vec3 up =
            clip_vec4_xyz(clip_mat4_row(clip_camera_view(camera, CLIP_RIGHT_HANDED), 1));
        const double half_height =
            tan(camera->fov_y / 2) * clip_vec3_distance(camera->eye, camera->target);
        const clip_vec3 lift = clip_vec3_scale(up, (float)(-camera->shift_y * half_height));
        camera->target = clip_vec3_add(camera->target, lift);
        camera->eye = camera->orthographic ? clip_vec3_add(camera->eye, lift) : camera->eye;
    }
}

static void change_lens(frame_builder *builder) {
    clip_lens *lens = &builder->lens;
    const double fov = builder->camera.fov_y, aspect = clip_lens_aspect(*lens);
    double wider = 1, taller = 1;
    if (builder->setup.mistake == MISTAKE_DEGREES) {
        wider = taller = tan(clip_degrees(fov) / 2) / tan(fov / 2);
    } else if (builder->setup.mistake == MISTAKE_STALE_ASPECT) {
        wider = (aspect > 1.3 ? 1 : 16.0 / 9) / aspect;
    } else if (builder->setup.mistake == MISTAKE_OPENGL_DEPTH && builder->camera.z_far == 0 &&
               lens->kind == CLIP_LENS_PERSPECTIVE) {
        // With a fitted far plane most of the scene would be cut away. Without the mistake,
        // moving that plane ten times as far would not change the picture.
        lens->z_far = lens->z_near + 10 * (lens->z_far - lens->z_near);
    } else if (builder->setup.mistake == MISTAKE_TINY_NEAR) {
        const double reach =
            isinf(lens->z_far) ? 2 * clip_vec3_distance(builder->camera.eye, builder->camera.target)
                               : lens->z_far;
        lens->z_near = fmin(lens->z_near, reach * 5e-7);
    }
    lens->left *= wider;
    lens->right *= wider;
    lens->bottom *= taller;
    lens->top *= taller;
}

static void negate_row(clip_mat4 *m, int row) {
    for (int column = 0; column < 4; column++) {
        m->m[column][row] = -m->m[column][row];
    }
}

// The pipeline's state follows view->convention, so most mistakes come down to a projection that
// was made for a different convention.
static void change_matrices(mistake_id mistake, clip_view *view) {
    const clip_convention intended = view->convention;
    clip_convention made_for = intended;
    if (mistake == MISTAKE_NO_Y_FLIP || mistake == MISTAKE_FLIP_ONE_ENTRY) {
        made_for.y = CLIP_Y_UP;
        view->convention.y = CLIP_Y_DOWN;
    } else if (mistake == MISTAKE_DOUBLE_Y_FLIP) {
        made_for.y = CLIP_Y_DOWN;
        view->convention.y = CLIP_Y_UP;
    } else if (mistake == MISTAKE_OPENGL_DEPTH) {
        made_for.range = CLIP_MINUS_ONE_TO_ONE;
    } else if (mistake == MISTAKE_OLD_DEPTH_TEST) {
        made_for.reversed = true;
        view->convention.reversed = false;
    }
    clip_mat4 *projection = &view->clip_from_view;
    if (!clip_convention_equal(made_for, intended)) {
        *projection = clip_projection_convert(*projection, intended, made_for);
    }

    if (mistake == MISTAKE_FLIP_ONE_ENTRY) {
        projection->m[1][1] = -projection->m[1][1];
    } else if (mistake == MISTAKE_NEGATIVE_W) {
        for (int row = 0; row < 4; row++) {
            negate_row(projection, row);
        }
    } else if (mistake == MISTAKE_TRANSPOSED) {
        *projection = clip_mat4_transpose(*projection);
        view->view_from_world = clip_mat4_transpose(view->view_from_world);
    } else if (mistake == MISTAKE_GAZE_ROW) {
        negate_row(&view->view_from_world, 2);
    }
}

bool apply_mistake(const app_state *state, frame_builder *builder, clip_frame *frame,
                   clip_error *error) {
    const app_setup setup = builder->setup;
    if (!check_mistake(setup, error) || (setup.mistake == MISTAKE_SRT_ORDER &&
                                         !multiply_in_srt_order(builder, frame->scene, error))) {
        return false;
    }
    if (setup.mistake == MISTAKE_FLIP_ONE_ENTRY) {
        move_lens_off_centre(builder);
    }
    // The nodes, the camera or the lens may have changed, so the views are made again from them.
    builder->lens =
        state_fit_lens(state, builder->camera, (double)builder->width / builder->height);
    change_lens(builder);
    clip_view *view = &builder->camera_view;
    view->view_from_world = state_view(state, &builder->camera, setup.convention.handedness);
    view->clip_from_view = clip_projection(builder->lens, setup.convention);
    content_add_views(&state->content, builder);
    frame->view_count = builder->view_count;

    change_matrices(setup.mistake, view);
    for (uint32_t i = 0; i < builder->view_count; i++) {
        change_matrices(setup.mistake, &builder->views[i]);
    }
    return true;
}

void use_float_world(frame_builder *builder, clip_frame *frame) {
    const clip_dvec3 origin = builder->camera.origin;
    for (uint32_t i = 0; i < builder->view_count; i++) {
        clip_view *view = &builder->float_views[i];
        *view = builder->views[i];
        view->origin = WORLD_ORIGIN;
        view->view_from_world = clip_view_rebase(view->view_from_world, origin, WORLD_ORIGIN);
        for (uint32_t k = 0; k < view->clip_plane_count; k++) {
            builder->float_planes[i][k] =
                clip_plane_rebase(view->clip_planes[k], origin, WORLD_ORIGIN);
        }
        view->clip_planes = builder->float_planes[i];
    }
    const clip_vec3 shift = clip_dvec3_relative(origin, WORLD_ORIGIN);
    for (uint32_t i = 0; i < builder->line_count; i++) {
        builder->lines[i].from = clip_vec3_add(builder->lines[i].from, shift);
        builder->lines[i].to = clip_vec3_add(builder->lines[i].to, shift);
    }
    frame->views = builder->float_views;
}
