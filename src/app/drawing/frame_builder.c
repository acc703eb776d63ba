#include "drawing/frame_builder.h"

#include <stdlib.h>

void place_view(clip_view *view, rect area) {
    view->x = (int32_t)lroundf(area.x);
    view->y = (int32_t)lroundf(area.y);
    view->width = (uint32_t)fmaxf(roundf(area.width), 1);
    view->height = (uint32_t)fmaxf(roundf(area.height), 1);
}

clip_viewport viewport_of(const frame_builder *builder, const clip_view *view) {
    return (clip_viewport){.x = (float)view->x,
                           .y = (float)view->y,
                           .width = (float)(view->width ? view->width : builder->width),
                           .height = (float)(view->height ? view->height : builder->height),
                           .origin = CLIP_ORIGIN_TOP_LEFT};
}

const clip_view *view_at_pixel(const frame_builder *builder, clip_vec2 pixel) {
    for (uint32_t i = builder->view_count; i-- > 0;) {
        const clip_viewport v = viewport_of(builder, &builder->views[i]);
        if (rect_holds((rect){v.x, v.y, v.width, v.height}, pixel)) {
            return &builder->views[i];
        }
    }
    return NULL;
}

saved_node *save_node(frame_builder *builder, const clip_scene *scene, clip_node node,
                      clip_error *error) {
    clip_node_desc desc;
    if (!clip_node_get(scene, node, &desc, error)) {
        return NULL;
    }
    if (builder->saved_count == builder->saved_capacity) {
        const size_t capacity = 2 * builder->saved_capacity + 64;
        saved_node *saved = realloc(builder->saved, capacity * sizeof *saved);
        if (!saved) {
            clip_fail(error, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for a copy of the nodes");
            return NULL;
        }
        builder->saved = saved;
        builder->saved_capacity = capacity;
    }
    builder->saved[builder->saved_count] =
        (saved_node){node, desc.tint, .transform = desc.transform};
    return &builder->saved[builder->saved_count++];
}

// None of this can fail: the nodes still exist, and one placed by a matrix already has memory for
// it.
void restore_nodes(frame_builder *builder, clip_scene *scene) {
    while (builder->saved_count > 0) {
        const saved_node *saved = &builder->saved[--builder->saved_count];
        clip_node_set_tint(scene, saved->node, saved->tint, NULL);
        if (saved->by_matrix) {
            clip_node_set_matrix(scene, saved->node, saved->parent_from_local, NULL);
        } else if (saved->moved) {
            clip_node_set_transform(scene, saved->node, saved->transform, NULL);
        }
    }
}
