// bench_lights [MODEL]: what lamps and the studio cost. Each line of output is a name, our median,
// the peer's median and their unit, separated by tabs.
#include <clipspace/core/clock.h>
#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/scene/material.h>
#include <clipspace/scene/shapes.h>
#include <clipspace/vulkan/vulkan.h>

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 1280, HEIGHT = 720, ROUNDS = 21, WARM_UP = 2, FEW = 8, MANY = 256, GRID = 48 };

static const double LAMPS_A_PIXEL = 2;

static clip_error error;

static void require(bool ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static int compare_doubles(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void race(const char *name, clip_renderer *renderer, const clip_frame frames[2]) {
    double taken[2][ROUNDS];
    for (int round = -WARM_UP; round < ROUNDS; round++) {
        for (int i = 0; i < 2; i++) {
            const double start = clip_seconds();
            require(clip_renderer_draw(renderer, &frames[i], &error) &&
                    clip_renderer_wait(renderer, &error));
            taken[i][round < 0 ? 0 : round] = 1e3 * (clip_seconds() - start);
        }
    }
    qsort(taken[0], ROUNDS, sizeof(double), compare_doubles);
    qsort(taken[1], ROUNDS, sizeof(double), compare_doubles);
    printf("%s\t%g\t%g\tms\n", name, taken[0][ROUNDS / 2], taken[1][ROUNDS / 2]);
}

static clip_view view_of(clip_camera camera, clip_scene *scene) {
    const clip_lens lens =
        clip_camera_lens(&camera, (double)WIDTH / HEIGHT, clip_scene_bounds(scene));
    return (clip_view){clip_camera_view(&camera, CLIP_RIGHT_HANDED),
                       clip_projection(lens, CLIP_VULKAN), .convention = CLIP_VULKAN};
}

// The point of the floor that is seen at these fractions of the picture.
static clip_vec3 floor_at(clip_mat4 world_from_clip, double x, double y) {
    clip_vec3 ends[2];
    for (int i = 0; i < 2; i++) {
        const clip_vec4 ndc = {(float)(2 * x - 1), (float)(2 * y - 1), (float)i, 1};
        ends[i] = clip_vec4_divide(clip_mat4_mul_vec4(world_from_clip, ndc)).value;
    }
    return clip_vec3_lerp(ends[0], ends[1], ends[0].y / (ends[0].y - ends[1].y));
}

static double lamps_a_pixel(clip_mat4 world_from_clip, const clip_light *lights, int count) {
    double reaching = 0;
    for (int y = 0; y < GRID; y++) {
        for (int x = 0; x < GRID; x++) {
            const clip_vec3 at = floor_at(world_from_clip, (x + 0.5) / GRID, (y + 0.5) / GRID);
            for (int i = 0; i < count; i++) {
                reaching += clip_vec3_distance(at, lights[i].position) < lights[i].range;
            }
        }
    }
    return reaching / (GRID * GRID);
}

// Scatters lamps evenly over the picture, and sizes them by bisection.
static void scatter(const clip_view *view, clip_vec3 eye, clip_light *lights, int count) {
    const clip_mat4 world_from_clip =
        clip_mat4_inverse(clip_mat4_mul(view->clip_from_view, view->view_from_world));
    for (float low = 0, high = 2; high - low > 1e-4f;) {
        const float size = (low + high) / 2;
        for (int i = 0; i < count; i++) {
            const clip_vec3 at = floor_at(world_from_clip, fmod(0.5 + 0.7548777 * i, 1),
                                          fmod(0.5 + 0.5698403 * i, 1));
            const float range = size * clip_vec3_distance(at, eye), candela = range * range / 8;
            lights[i] = (clip_light){.intensity = {candela, candela, candela},
                                     .position = {at.x, range / 3, at.z},
                                     .range = range};
        }
        *(lamps_a_pixel(world_from_clip, lights, count) < LAMPS_A_PIXEL ? &low : &high) = size;
    }
}

// A floor that fills the picture, seen at a slant.
static void race_lamps(clip_renderer *renderer, clip_scene *scene) {
    const clip_material_desc grey = clip_material_plain(clip_v3(0.5f, 0.5f, 0.5f));
    const clip_node_desc floor = {
        .mesh = clip_mesh_add_shape(scene, CLIP_SHAPE_SQUARE, 0, &error),
        .material = clip_material_add(scene, &grey, &error),
        .transform = {.rotation = clip_quat_identity(), .scale = {200, 1, 200}}};
    const clip_node node = clip_node_add(scene, &floor, &error);
    require(node.id);
    const clip_camera camera = {
        .eye = {0, 10, 10}, .up = {0, 1, 0}, .fov_y = clip_radians(45), .z_near = 1, .z_far = 100};
    const clip_view view = view_of(camera, scene);
    static clip_light many[MANY], few[FEW];
    scatter(&view, camera.eye, many, MANY);
    scatter(&view, camera.eye, few, FEW);
    clip_frame frames[2];
    for (int i = 0; i < 2; i++) {
        frames[i] =
            (clip_frame){WIDTH,
                         HEIGHT,
                         scene,
                         &view,
                         1,
                         .lighting = {.environment = CLIP_ENVIRONMENT_NONE, .own_sun = true},
                         .lights = i ? few : many,
                         .light_count = i ? FEW : MANY};
    }
    race("lamps", renderer, frames);
    require(clip_node_remove(scene, node, &error));
}

static void race_studio(clip_renderer *renderer, clip_scene *scene, const char *path) {
    clip_model *model = clip_model_load(scene, path, NULL, &error);
    require(model);
    const clip_view view =
        view_of(clip_camera_framing(clip_scene_bounds(scene), (double)WIDTH / HEIGHT), scene);
    const clip_frame frames[2] = {
        {WIDTH, HEIGHT, scene, &view, 1, .lighting.environment = CLIP_ENVIRONMENT_STUDIO},
        {WIDTH, HEIGHT, scene, &view, .view_count = 1},
    };
    race("studio", renderer, frames);
    clip_model_destroy(model);
}

int main(int argc, char **argv) {
    mallopt(M_TRIM_THRESHOLD, 256 << 20); // As the program does on a software driver.
    mallopt(M_TOP_PAD, 64 << 20);
    clip_renderer *renderer = clip_vulkan_create(&(clip_vulkan_desc){0}, &error);
    clip_scene *scene = renderer ? clip_scene_create(&error) : NULL;
    require(scene);
    race_lamps(renderer, scene);
    if (argc > 1) {
        race_studio(renderer, scene, argv[1]);
    }
    clip_renderer_destroy(renderer);
    clip_scene_destroy(scene);
    return EXIT_SUCCESS;
}
