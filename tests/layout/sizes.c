// New fields come out of `reserved`, so each public struct keeps the size that it had in 0.1, and
// the last field that it had then keeps its place. The figures are for 64-bit systems.
#include <clipspace/core/surface.h>
#include <clipspace/io/model.h>
#include <clipspace/math/depth.h>
#include <clipspace/opengl/opengl.h>
#include <clipspace/render/frame.h>
#include <clipspace/render/renderer.h>
#include <clipspace/scene/camera.h>
#include <clipspace/scene/controller.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/mesh.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/scene.h>
#include <clipspace/vulkan/vulkan.h>
#include <clipspace/window/window.h>

#include <support/check.h>

#define KEPT(type, size, field, offset)                                                            \
    { #type, sizeof(type), size, offsetof(type, field), offset }

TEST(structs_are_laid_out_as_in_the_first_release) {
    static const struct {
        const char *name;
        size_t size, old_size, offset, old_offset;
    } structs[] = {
        KEPT(clip_surface, 72, user, 32),
        KEPT(clip_gl_source, 64, user, 24),
        KEPT(clip_model_desc, 128, max_seconds, 56),
        KEPT(clip_load_progress, 32, fraction, 8),
        KEPT(clip_model_camera, 176, aspect, 136),
        KEPT(clip_depth_trial, 40, premultiplied, 20),
        KEPT(clip_opengl_desc, 216, logger, 72),
        KEPT(clip_view, 264, line_count, 192),
        KEPT(clip_lighting, 124, shadows, 24),
        KEPT(clip_multisample, 28, alpha_to_one, 10),
        KEPT(clip_tuning, 40, level_error, 4),
        KEPT(clip_overlay, 72, atlas_revision, 32),
        KEPT(clip_frame, 464, off_screen, 328),
        KEPT(clip_device_info, 920, alpha_to_one, 788),
        KEPT(clip_frame_stats, 104, presented, 32),
        KEPT(clip_camera, 128, z_far, 88),
        KEPT(clip_controls, 76, fast, 40),
        KEPT(clip_controller, 264, owed, 144),
        KEPT(clip_texture_desc, 56, linear, 16),
        KEPT(clip_map, 88, uv_transform, 32),
        KEPT(clip_material_desc, 648, parameters, 504),
        KEPT(clip_shader_desc, 88, glsl, 16),
        KEPT(clip_mesh_desc, 128, indices, 56),
        KEPT(clip_node_desc, 112, layers, 76),
        KEPT(clip_scene_counts, 80, node_bytes, 40),
        KEPT(clip_scene_hit, 72, world, 24),
        KEPT(clip_vulkan_desc, 240, loader, 104),
        KEPT(clip_window_desc, 80, height, 12),
        KEPT(clip_event, 80, time, 40),
        KEPT(clip_input, 176, controls, 36),
    };
    if (sizeof(size_t) != 8) {
        skip();
    }
    for (size_t i = 0; i < sizeof structs / sizeof *structs; i++) {
        if (structs[i].size != structs[i].old_size || structs[i].offset != structs[i].old_offset) {
            fail_msg("%s has %zu bytes, and its last old field is at %zu", structs[i].name,
                     structs[i].size, structs[i].offset);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(structs_are_laid_out_as_in_the_first_release)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
