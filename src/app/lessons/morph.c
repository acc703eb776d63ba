#include "lessons/morph.h"

static clip_vec3 lens_corner(clip_lens lens, int corner) {
    const double distance = corner & 4 ? lens.z_far : lens.z_near;
    const double scale = lens.kind == CLIP_LENS_PERSPECTIVE ? distance : 1;
    return clip_v3((float)(scale * (corner & 1 ? lens.right : lens.left)),
                   (float)(scale * (corner & 2 ? lens.top : lens.bottom)), (float)-distance);
}

// Without a far plane, the frustum is drawn to the back of the scene.
static clip_lens finite_lens(const app_state *state, const frame_builder *builder) {
    clip_lens lens = builder->lens;
    if (isinf(lens.z_far)) {
        clip_camera camera = builder->camera;
        camera.z_near = lens.z_near;
        camera.z_far = 0;
        lens.z_far =
            clip_camera_lens(&camera, 1, content_bounds(&state->content, camera.origin)).z_far;
    }
    return lens;
}

// The world slides and turns until the camera looks along -Z. It starts from where the user put the
// camera, so that a scene which swings the camera does not swing the world instead.
static clip_mat4 turn_to_view(const app_state *state, clip_dvec3 origin, clip_mat4 view_from_world,
                              clip_vec3 center, float share) {
    const clip_camera placed = clip_camera_rebase(state->controller.camera, origin);
    const clip_mat4 at_rest = clip_camera_view(&placed, CLIP_RIGHT_HANDED);
    const clip_vec3 pivot = clip_vec3_lerp(
        clip_mat4_mul_point(clip_mat4_inverse_rigid(at_rest), center),
        clip_mat4_mul_point(clip_mat4_inverse_rigid(view_from_world), center), share);
    const clip_quat turn =
        clip_quat_slerp(clip_mat4_decompose(content_heading(&state->content)).transform.rotation,
                        clip_mat4_decompose(view_from_world).transform.rotation, share);
    return clip_mat4_mul(clip_quat_matrix(turn), clip_mat4_translate(clip_vec3_negate(pivot)));
}

// The camera's real projection, with its clip volume stretched to a box of this size.
static clip_mat4 project_into(clip_lens lens, clip_vec3 size) {
    return clip_mat4_mul(clip_mat4_scale(clip_v3(size.x / 2, size.y / 2, -size.z / 2)),
                         clip_projection(lens, CLIP_OPENGL));
}

static clip_mat4 squish(const frame_builder *builder, const space_morph *morph, clip_vec3 center,
                        float progress) {
    // The textbook squish keeps the near plane's size, which would often make the box a needle.
    const clip_lens lens = morph->lens;
    const double kept = lens.kind == CLIP_LENS_PERSPECTIVE ? fmax(lens.z_near, lens.z_far / 4) : 1;
    const clip_vec3 box = {(float)(fabs(lens.right - lens.left) * kept),
                           (float)(fabs(lens.top - lens.bottom) * kept),
                           (float)(lens.z_far - lens.z_near)};
    if (progress > 2) {
        const float edge = 0.72f * morph->radius;
        const bool half = builder->setup.convention.range == CLIP_ZERO_TO_ONE;
        return project_into(
            builder->lens,
            clip_vec3_lerp(box, clip_v3(edge, edge, half ? edge / 2 : edge), progress - 2));
    }
    // Both ends have w = 1 at the distance that is kept, so their entries can simply be mixed.
    const clip_mat4 to = project_into(builder->lens, box);
    clip_mat4 mixed = clip_mat4_translate(clip_vec3_negate(center));
    for (int i = 0; i < 16; i++) {
        float *entry = &mixed.m[i / 4][i % 4];
        *entry += (progress - 1) * (to.m[i / 4][i % 4] / (float)kept - *entry);
    }
    return mixed;
}

space_morph morph_for(const app_state *state, const frame_builder *builder) {
    const clip_mat4 view_from_world = clip_camera_view(&builder->camera, CLIP_RIGHT_HANDED);
    space_morph morph = {.lens = finite_lens(state, builder),
                         .world_from_view = clip_mat4_inverse_rigid(view_from_world)};
    clip_box extent = {0}; // It starts with the eye.
    for (int i = 0; i < 8; i++) {
        extent = clip_box_add_point(extent, lens_corner(morph.lens, i));
        morph.corners[i] = clip_mat4_mul_point(morph.world_from_view, lens_corner(morph.lens, i));
    }
    const clip_sphere around = clip_box_sphere(extent);
    morph.radius = around.radius;

    const float progress = state->outside_sliders[SQUISH];
    morph.display_from_world =
        progress <= 1
            ? turn_to_view(state, builder->camera.origin, view_from_world, around.center, progress)
            : clip_mat4_mul(squish(builder, &morph, around.center, progress), view_from_world);
    return morph;
}
