// bench_animation MODEL: the time to pose a crowd of copies of a rigged model. Each line of output
// is a name, our time, what it is compared with and their unit, separated by tabs.
#include <clipspace/core/clock.h>
#include <clipspace/io/model.h>
#include <clipspace/math/math.h>
#include <clipspace/scene/node.h>

#include <stdio.h>
#include <stdlib.h>

enum { FEW = 1000, MANY = 4000, FRAMES = 31, TARGET_MS = 4 };

static clip_error error;

static void require(bool ok) {
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static int compare(const void *a, const void *b) {
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

// The median milliseconds of a frame in which every copy plays `clips` animations at a time of its
// own. Asking for the bounds makes the scene work out every joint's matrix, skin and box.
static double time_posing(clip_scene *scene, clip_model *const *copies, int count, uint32_t clips) {
    double times[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
        const double start = clip_seconds();
        for (int i = 0; i < count; i++) {
            const double seconds = frame / 60.0 + 0.137 * i;
            const clip_playback playing[] = {
                {"walk", .weight = clips == 1 ? 1 : 0.7f, .seconds = seconds},
                {"idle", .weight = 0.3f, .seconds = seconds}};
            require(clip_model_play(copies[i], scene, playing, clips, &error));
        }
        require(!clip_box_is_empty(clip_scene_bounds(scene)));
        times[frame] = 1000 * (clip_seconds() - start);
    }
    qsort(times, FRAMES, sizeof *times, compare);
    return times[FRAMES / 2];
}

static void add_copies(clip_scene *scene, clip_model **copies, int first, int end) {
    for (int i = first; i < end; i++) {
        copies[i] = clip_model_copy(copies[0], scene, &error);
        const int row = i / 50;
        const clip_transform place = {.translation = {(float)(i % 50), 0, (float)row}};
        require(copies[i] &&
                clip_node_set_transform(scene, clip_model_root(copies[i]), place, &error));
    }
}

int main(int argc, char **argv) {
    static clip_model *copies[MANY];
    clip_scene *scene = clip_scene_create(&error);
    require(scene);
    copies[0] = clip_model_load(scene, argc > 1 ? argv[1] : "", NULL, &error);
    require(copies[0]);
    add_copies(scene, copies, 1, FEW);
    const double few = time_posing(scene, copies, FEW, 1);
    printf("posing\t%g\t%d\tms\n", few, TARGET_MS);
    printf("blending\t%g\t%d\tms\n", time_posing(scene, copies, FEW, 2), TARGET_MS);
    add_copies(scene, copies, FEW, MANY);
    printf("crowd\t%g\t%g\tms\n", time_posing(scene, copies, MANY, 1) * FEW / MANY, few);
    for (int i = 0; i < MANY; i++) {
        clip_model_destroy(copies[i]);
    }
    clip_scene_destroy(scene);
    return EXIT_SUCCESS;
}
