// Equal objects at equal steps, for the outside view to squish: what it does to their sizes and
// spacing is what the projection does.
#include "scenes/scene_builder.h"

enum { PAN };

static void build(scene_builder *builder) {
    static const clip_shape shapes[] = {CLIP_SHAPE_CUBE, CLIP_SHAPE_SPHERE, CLIP_SHAPE_CONE};
    add_floor(builder, CLIP_SHAPE_CUBE, 14, 12);
    const clip_mesh letter = add_letter_mesh(builder, 1);
    for (uint32_t row = 0; row < 5; row++) {
        const clip_material paint = add_paint(builder, rainbow_color(row));
        for (uint32_t column = 0; column < 7; column++) {
            const clip_vec3 place = {2 * ((float)column - 3), 0.4f, 3 - 2 * (float)row};
            if (row == 1 && column == 3) {
                builder->overlay_node =
                    add_node(builder, "letter F", letter, add_paint(builder, CHALK),
                             clip_v3(place.x, 0, place.z), all_axes(1.7f));
            } else {
                add_shape(builder, "marker", shapes[(row + column) % 3], paint, place,
                          all_axes(0.8f));
            }
        }
    }
}

static void adjust_view(const scene_builder *builder, frame_builder *frame, double time) {
    const clip_quat pan =
        clip_quat_axis_angle(clip_v3(0, 1, 0), 0.45 * builder->sliders[PAN] * sine_wave(time, 16));
    clip_camera *camera = &frame->camera;
    camera->target = clip_vec3_add(
        camera->eye, clip_quat_rotate(pan, clip_vec3_sub(camera->target, camera->eye)));
}

const scene_spec frustum_scene = {
    .hint = "Drag squish to 3 and the frustum becomes a box; drag in the inset to move the camera.",
    .camera = {{1.2f, 2.2f, 7.5f},
               {0, 0.8f, 0},
               {0, 1, 0},
               .fov_y = DEGREES(30),
               .z_near = 3,
               .z_far = 11.5},
    .lighting = DEFAULT_LIGHTING,
    .sliders = {{"pan", 0, 1, .start = 1, .toggle = true}},
    .outside = true,
    .build = build,
    .adjust_view = adjust_view,
};
