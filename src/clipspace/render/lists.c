// Appending to a plan: bytes, scopes and passes.
#include "planner.h"

uint8_t *clip_stream_add(clip_plan *plan, size_t size, size_t alignment, uint32_t *offset) {
    const size_t start = (plan->stream.count + alignment - 1) / alignment * alignment;
    if (start + size > INT32_MAX || !CLIP_RESERVE(plan->stream, start + size)) {
        return NULL;
    }
    plan->stream.count = start + size;
    *offset = (uint32_t)start;
    return plan->stream.items + start;
}

bool clip_add_uniforms(clip_plan *plan, const void *block, size_t size, uint32_t *offset) {
    uint8_t *bytes = clip_stream_add(plan, size, plan->api.uniform_alignment, offset);
    return bytes && memcpy(bytes, block, size);
}

bool clip_add_scope(clip_plan *plan, clip_scope scope) {
    for (int i = 0; i < FRAME_TEXTURE_COUNT; i++) {
        scope.textures[i] = scope.textures[i].image ? scope.textures[i] : plan->blank_textures[i];
    }
    scope.first_pass = (uint32_t)plan->passes.count;
    return CLIP_PUSH(plan->scopes, scope);
}

bool clip_add_pass(clip_plan *plan, clip_pass pass) {
    if (plan->passes.count > 0) {
        const clip_pass *last = &plan->passes.items[plan->passes.count - 1];
        pass.first_draw = last->first_draw + last->draw_count;
    }
    pass.draw_count = (uint32_t)plan->draws.count - pass.first_draw;
    plan->scopes.items[plan->scopes.count - 1].pass_count++;
    return CLIP_PUSH(plan->passes, pass);
}

clip_pixel_rect clip_within_scope(const clip_plan *plan, clip_pixel_rect rect) {
    const clip_image_shape *shape = clip_scope_shape(plan, clip_last_scope(plan));
    const int64_t left = rect.x > 0 ? rect.x : 0, top = rect.y > 0 ? rect.y : 0;
    int64_t right = (int64_t)rect.x + rect.width, bottom = (int64_t)rect.y + rect.height;
    right = right < shape->width ? right : shape->width;
    bottom = bottom < shape->height ? bottom : shape->height;
    return left < right && top < bottom
               ? (clip_pixel_rect){(int32_t)left, (int32_t)top, (uint32_t)(right - left),
                                   (uint32_t)(bottom - top)}
               : (clip_pixel_rect){0};
}
