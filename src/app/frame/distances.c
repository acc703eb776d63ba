#include "frame/distances.h"

// It goes by the matrix, not the lens, so a user's own with a tilted near plane is right too.
static float distance_at(const frame_builder *builder, clip_vec2 pixel, float depth) {
    const clip_view *view = view_at_pixel(builder, pixel);
    if (!view || depth == clip_clear_depth(view->convention)) {
        return 0;
    }
    const clip_vec3_result point =
        clip_unproject(clip_v3(pixel.x, pixel.y, depth), clip_mat4_identity(), view->clip_from_view,
                       viewport_of(builder, view), view->convention);
    return point.ok ? point.value.z * clip_gaze_z(view->convention.handedness) : 0;
}

void depths_to_distances(const frame_builder *builder, picture *p) {
    float *depth = p->depths;
    for (uint32_t y = 0; y < p->height; y++) {
        for (uint32_t x = 0; x < p->width; x++, depth++) {
            *depth = distance_at(builder, clip_v2((float)x + 0.5f, (float)y + 0.5f), *depth);
        }
    }
}
