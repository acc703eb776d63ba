#include "both_ways.h"

#include <clipspace/opengl/opengl.h>
#include <clipspace/vulkan/vulkan.h>

#include <string.h>

clip_renderer *open_renderer(bool opengl) {
    clip_renderer *renderer = opengl ? clip_opengl_create(&(clip_opengl_desc){0}, NULL)
                                     : clip_vulkan_create(&(clip_vulkan_desc){0}, NULL);
    assert_non_null(renderer);
    return renderer;
}

drawn draw_both_ways(clip_renderer *renderer, clip_frame frame) {
    static clip_color colors[2][PIXELS];
    static float depths[2][PIXELS];
    uint32_t nodes[2];
    frame.width = WIDTH;
    frame.height = HEIGHT;
    for (int i = 0; i < 2; i++) {
        clip_error error;
        frame.tuning.no_occlusion = i == 1;
        if (!clip_renderer_draw(renderer, &frame, &error) ||
            !clip_renderer_read_color(renderer, colors[i], PIXELS, &error) ||
            !clip_renderer_read_depth(renderer, depths[i], PIXELS, &error)) {
            fail_msg("%s", error.message);
        }
        nodes[i] = clip_renderer_stats(renderer).nodes;
    }
    for (int i = 0; i < PIXELS; i++) {
        if (depths[0][i] != depths[1][i] ||
            memcmp(&colors[0][i], &colors[1][i], sizeof(clip_color)) != 0) {
            fail_msg("pixel (%d, %d) differs: its depth is %.9g with occlusion and %.9g without",
                     i % WIDTH, i / WIDTH, depths[0][i], depths[1][i]);
        }
    }
    return (drawn){nodes[0], nodes[1], colors[0]};
}

clip_material_desc unlit(void) {
    clip_material_desc desc = clip_material_plain(clip_v3(1, 1, 1));
    desc.unlit = true;
    return desc;
}
