// Draws with three renderers at once and a shader of its own, and reads the pictures back with its
// own stb_image. It prints each picture's middle pixel, and whether its own volk was left alone.
// Then it loads a model.
#include "swapped.frag.h"

#include <clipspace/io/image.h>
#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/opengl/opengl.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/node.h>
#include <clipspace/scene/shapes.h>
#include <clipspace/vulkan/vulkan.h>

#if __has_include(<clipspace/scene/store.h>) || __has_include(<app/main.c>)
#error "a private file of clipspace can be included"
#endif

#include <stb/stb_image.h>
#include <volk.h>

#include <stdio.h>

enum { SIZE = 16, PIXELS = SIZE * SIZE, RENDERERS = 3 };

static bool add_cube(clip_scene *scene, clip_error *error) {
    const clip_shader_desc code = {swapped_frag_spirv, sizeof swapped_frag_spirv,
                                   .glsl = swapped_frag_glsl};
    clip_material_desc paint = clip_material_plain(clip_v3(0, 1, 0));
    paint.shader = clip_shader_add(scene, &code, error);
    paint.parameters = clip_v4(1, 0, 0, 1);
    const clip_node_desc cube = {.mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_CUBE, 0, error),
                                 .material = clip_material_add(scene, &paint, error)};
    return clip_node_add(scene, &cube, error).id;
}

static bool draw(clip_renderer *renderer, clip_convention convention, clip_scene *scene,
                 const char *path, clip_error *error) {
    const clip_view view = {clip_mat4_translate(clip_v3(0, 0, -3)),
                            clip_projection(clip_lens_perspective(1, 1, 1, 9), convention),
                            .convention = convention};
    const clip_frame frame = {SIZE, SIZE, scene, &view, .view_count = 1};
    clip_color pixels[PIXELS];
    if (!clip_renderer_draw(renderer, &frame, error) ||
        !clip_renderer_read_color(renderer, pixels, PIXELS, error) ||
        !clip_image_write_png(path, SIZE, SIZE, pixels, CLIP_WRITE_REPLACE, error)) {
        return false;
    }
    int width, height;
    stbi_uc *bytes = stbi_load(path, &width, &height, NULL, 3);
    if (!bytes) {
        return clip_fail(error, CLIP_ERROR_BAD_FILE, "%s", stbi_failure_reason());
    }
    const stbi_uc *middle = &bytes[3 * (height / 2 * width + width / 2)];
    printf("%d %d %d\n", middle[0], middle[1], middle[2]);
    stbi_image_free(bytes);
    return true;
}

static void print_message(void *user, clip_log_level level, const char *message) {
    (void)user, (void)level;
    puts(message);
}

// If the library could not start its reader's process from here, it would warn.
static bool load_model(const char *path, clip_error *error) {
    static const char text[] = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    const clip_model_desc desc = {.logger = {print_message}};
    clip_scene *scene = clip_scene_create(error);
    const bool written =
        scene && clip_file_write(path, text, sizeof text - 1, CLIP_WRITE_REPLACE, error);
    clip_model *model = written ? clip_model_load(scene, path, &desc, error) : NULL;
    if (model) {
        printf("%d triangle\n", (int)clip_scene_count(scene).triangles);
    }
    clip_model_destroy(model);
    clip_scene_destroy(scene);
    return model != NULL;
}

int main(int argc, char **argv) {
    clip_error error = {.message = "usage: host FILE.png"};
    clip_renderer *renderers[RENDERERS] = {clip_vulkan_create(NULL, &error),
                                           clip_opengl_create(NULL, &error),
                                           clip_vulkan_create(NULL, &error)};
    printf("volk %s\n", vkCreateInstance || volkGetLoadedInstance() ? "changed" : "untouched");
    clip_scene *scene = clip_scene_create(&error);
    bool ok = argc == 2 && scene && add_cube(scene, &error) && volkInitialize() == VK_SUCCESS;
    for (int i = 0; i < RENDERERS; i++) {
        ok = ok && renderers[i] &&
             draw(renderers[i], i == 1 ? CLIP_OPENGL : CLIP_VULKAN, scene, argv[1], &error);
        clip_renderer_destroy(renderers[i]);
    }
    clip_scene_destroy(scene);
    ok = ok && load_model(argv[1], &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    return ok ? 0 : 1;
}
