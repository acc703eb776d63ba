// bench_town TOWN WIDE_TOWN [MODEL]: what a large world costs. The towns are made by
// support/town.py. race.h describes the output.
#include "race.h"

#include <stdlib.h>

enum { WALK_SECONDS = 8 };

// Removes every object that has no pixel in the subject's picture.
static subject *keep_only_the_visible(subject *s) {
    clip_scene *scene = s->app.state.content.scene;
    picture ids = {0};
    bool *seen = calloc(clip_scene_count(scene).nodes + 1, sizeof *seen);
    require(seen &&
            app_draw_picture(&s->app, s->options.setup, CLIP_SHOW_IDS, &ids, false, &error));
    for (size_t i = 0; i < picture_area(&ids); i++) {
        seen[clip_id_from_color(ids.colors[i])] = true;
    }
    for (clip_node node = clip_node_next(scene, (clip_node){0}); node.id;) {
        const clip_node next = clip_node_next(scene, node);
        clip_node_desc desc;
        require(clip_node_get(scene, node, &desc, &error) &&
                (!desc.mesh.id || seen[1 + clip_node_index(node)] ||
                 clip_node_remove(scene, node, &error)));
        node = next;
    }
    free(seen);
    picture_free(&ids);
    return s;
}

// Frames at 60 a second, in runs that are spread over the whole walk. It reports their mean, since
// a frame that redraws shadows may cost much more than one that does not.
static void race_walk(const char *town) {
    enum { RUNS = 8, RUN_LENGTH = 15, SETTLING = 2 };
    subject *both[] = {SUBJECT(town, "--camera", "2", "--shadows", "on"),
                       SUBJECT(town, "--camera", "2", "--shadows", "off")};
    double seconds[2] = {0, 0};
    for (int run = 0; run < RUNS; run++) {
        for (int frame = -SETTLING; frame < RUN_LENGTH; frame++) {
            for (int i = 0; i < 2; i++) {
                both[i]->app.state.time =
                    (double)run * WALK_SECONDS / RUNS + (SETTLING + frame) / 60.0;
                const double taken = time_frame(both[i]);
                seconds[i] += frame >= 0 ? taken / (RUNS * RUN_LENGTH) : 0;
            }
        }
    }
    race r = {0};
    note(&r, 0, seconds[0], seconds[1]);
    report("shadows", &r);
    close_subject(both[0]);
    close_subject(both[1]);
}

int main(int argc, char **argv) {
    if (argc < 3) {
        fputs("usage: bench_town TOWN WIDE_TOWN [MODEL]\n", stderr);
        return EXIT_FAILURE;
    }
    const char *town = argv[1];
    race_subjects("occlusion", SUBJECT(town, "--camera", "0"),
                  SUBJECT(town, "--camera", "0", "--no-occlusion"), 11);
    race_subjects("street", SUBJECT(town, "--camera", "0"),
                  keep_only_the_visible(SUBJECT(town, "--camera", "0", "--no-occlusion")), 21);
    race_subjects("wide", SUBJECT(argv[2], "--camera", "0"), SUBJECT(town, "--camera", "0"), 21);
    race_walk(town);
    race_subjects("roofs", SUBJECT(town, "--camera", "1"),
                  SUBJECT(town, "--camera", "1", "--no-occlusion"), 11);
    race_subjects("gallery", SUBJECT("--scene", "gallery"),
                  SUBJECT("--scene", "gallery", "--no-occlusion"), 41);
    if (argc > 3) {
        race_subjects("model", SUBJECT(argv[3]), SUBJECT(argv[3], "--no-occlusion"), 61);
    }
    return EXIT_SUCCESS;
}
