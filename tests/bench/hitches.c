// The most that one frame costs the calling thread while a background load arrives: 500,000
// triangles and four textures of 2048 x 2048. It writes that model into the folder that it is
// given.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier)

#include <clipspace/io/image.h>
#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/vulkan/vulkan.h>

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { SIDE = 2048, SQUARES = 500, TEXTURES = 4 };

static clip_error error;

static void check(bool ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", error.message[0] ? error.message : "cannot write the model");
        exit(EXIT_FAILURE);
    }
}

static void write_model(void) {
    static clip_color texels[SIDE * SIDE];
    FILE *obj = fopen("sheet.obj", "w"), *mtl = fopen("sheet.mtl", "w");
    check(obj && mtl);
    for (int t = 0; t < TEXTURES; t++) {
        char name[16];
        snprintf(name, sizeof name, "%d.png", t);
        for (int i = 0; i < SIDE * SIDE; i++) {
            texels[i] = (clip_color){(uint8_t)i, (uint8_t)(i / SIDE), (uint8_t)(60 * t), 255};
        }
        check(clip_image_write_png(name, SIDE, SIDE, texels, CLIP_WRITE_REPLACE, &error));
        fprintf(mtl, "newmtl m%d\nmap_Kd %s\n", t, name);
    }
    fputs("mtllib sheet.mtl\n", obj);
    for (int y = 0; y <= SQUARES; y++) {
        for (int x = 0; x <= SQUARES; x++) {
            const double u = (double)x / SQUARES, v = (double)y / SQUARES;
            fprintf(obj, "v %g %g 0\nvt %g %g\n", 2 * u - 1, 2 * v - 1, u, v);
        }
    }
    for (int i = 0; i < SQUARES * SQUARES; i++) {
        const int a = i + i / SQUARES + 1, b = a + SQUARES + 1;
        if (i % (SQUARES * SQUARES / TEXTURES) == 0) {
            fprintf(obj, "usemtl m%d\n", i / (SQUARES * SQUARES / TEXTURES));
        }
        fprintf(obj, "f %d/%d %d/%d %d/%d %d/%d\n", a, a, a + 1, a + 1, b + 1, b + 1, b, b);
    }
    check(fclose(obj) == 0 && fclose(mtl) == 0);
}

// Processor time, so that the software driver's own threads do not count.
static double thread_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec * 1e-6;
}

static double worst_frame(float budget) {
    clip_renderer *renderer = clip_vulkan_create(NULL, &error);
    clip_scene *scene = clip_scene_create(&error);
    clip_load *load = clip_load_start("sheet.obj", NULL, &error);
    check(renderer && scene && load);
    const clip_view view = {
        clip_look_at(clip_v3(0, 0, 3), clip_v3(0, 0, 0), clip_v3(0, 1, 0), CLIP_RIGHT_HANDED),
        clip_projection(clip_lens_perspective(1, 16.0 / 9, 0.1, 10), CLIP_VULKAN),
        .convention = CLIP_VULKAN};
    const clip_frame frame = {1280, 720, scene, &view, 1, .tuning.prepare_seconds = budget};
    check(clip_renderer_draw(renderer, &frame, &error) && clip_renderer_wait(renderer, &error));
    clip_load_wait(load, INFINITY, NULL);

    double worst = 0;
    do {
        const double start = thread_milliseconds();
        clip_model *model = load ? clip_load_finish(load, scene, &error) : NULL;
        check((model || !load) && clip_renderer_draw(renderer, &frame, &error));
        worst = fmax(worst, thread_milliseconds() - start);
        load = NULL;
        clip_model_destroy(model);
        check(clip_renderer_wait(renderer, &error));
    } while (clip_renderer_stats(renderer).waiting > 0);
    check(clip_renderer_stats(renderer).triangles == 2 * SQUARES * SQUARES);
    clip_renderer_destroy(renderer);
    clip_scene_destroy(scene);
    return worst;
}

int main(int argc, char **argv) {
    check(argc == 2 && chdir(argv[1]) == 0);
    write_model();
    const double within_budget = worst_frame(0.001f);
    printf("budget\t%g\t4\tms\nat-once\t%g\t%g\tms\n", within_budget, within_budget,
           worst_frame(0));
    return EXIT_SUCCESS;
}
