// bench_frames [MODEL]: whole frames against their peers. race.h describes the output.
#include "peers.h"
#include "race.h"

#include <clipspace/core/clock.h>

#include <malloc.h>
#include <stdlib.h>

static void race_switches(void) {
    subject *plain = SUBJECT("--scene", "field");
    plain->app.state.tuning = (clip_tuning){true, true, true, true, .level_error = 0};
    race_subjects("switches", SUBJECT("--scene", "field"), plain, 9);
}

// Ten copies of each object stand still behind the camera.
static void race_still_objects(void) {
    subject *crowded = SUBJECT("--scene", "field");
    clip_scene *scene = crowded->app.state.content.scene;
    clip_node node = {0};
    for (int i = 0; i < 20000; i++) {
        clip_node_desc desc;
        node = clip_node_next(scene, node);
        require(clip_node_get(scene, node, &desc, &error));
        for (int copy = 0; copy < 10; copy++) {
            desc.transform.translation.z += 400;
            require(clip_node_add(scene, &desc, &error).id);
        }
    }
    race_subjects("still", crowded, SUBJECT("--scene", "field"), 41);
}

static size_t copy_objects(clip_scene *scene, plain_object *objects) {
    size_t count = 0;
    for (clip_node node = {0}; (node = clip_node_next(scene, node)).id; count++) {
        clip_node_desc desc;
        clip_mesh_desc mesh;
        require(clip_node_get(scene, node, &desc, &error) &&
                clip_mesh_get(scene, desc.mesh, &mesh, &error));
        objects[count] = (plain_object){desc.transform, clip_box_empty()};
        for (uint32_t i = 0; i < mesh.vertex_count; i++) {
            objects[count].box = clip_box_add_point(objects[count].box, mesh.positions[i]);
        }
    }
    return count;
}

static size_t heap_bytes(void) {
    const struct mallinfo2 info = mallinfo2();
    return info.uordblks + info.hblkhd;
}

static void race_million(void) {
    enum { COUNT = 1000000 };
    app_content alone;
    const size_t before = heap_bytes();
    require(content_open_scene(&alone, SCENE_FIELD, COUNT, &error));
    printf("memory\t%f\t200\tbytes\n", (double)(heap_bytes() - before) / COUNT);
    content_close(&alone);

    subject *s = SUBJECT("--scene", "field", "--count", "1000000");
    plain_object *objects = malloc((COUNT + 1) * sizeof *objects);
    clip_mat4 *visible = aligned_alloc(64, (COUNT + 1) * sizeof *visible);
    require(objects && visible);
    const size_t count = copy_objects(s->app.state.content.scene, objects);
    race r = {0};
    for (int round = -WARM_UP; round < 41; round++) {
        time_frame(s);
        const frame_builder *builder = &s->app.builder;
        const clip_mat4 clip_from_world = clip_mat4_mul(clip_projection(builder->lens, CLIP_OPENGL),
                                                        builder->camera_view.view_from_world);
        const double start = clip_seconds();
        const size_t kept = cglm_compose_and_cull(objects, count, clip_from_world, visible);
        note(&r, round, s->cpu_seconds, clip_seconds() - start);
        // It tests boxes and we test spheres, so a few at the frustum's edge may differ.
        clip_frame frame;
        uint32_t hidden = 0;
        require(app_begin_frame(&s->app, s->options.setup, &frame, &error) &&
                clip_frame_find_hidden(&frame, frame.views, NULL, 0, &hidden, &error));
        const uint32_t ours = clip_renderer_stats(s->app.renderer).nodes + hidden;
        require(fabs((double)kept / ours - 1) < 0.05 ||
                clip_fail(&error, CLIP_ERROR_INVALID_ARGUMENT, "cglm keeps %zu objects, and we %u",
                          kept, ours));
    }
    report("million", &r);
    free(objects);
    free(visible);
    close_subject(s);
}

static void race_replay(const char *file) {
    subject *s = SUBJECT(file);
    clip_renderer **renderer = &s->app.devices.vulkan;
    clip_renderer_destroy(*renderer);
    *renderer = replay_create(&error);
    require(*renderer != NULL);
    race r = {0};
    for (int round = -WARM_UP; round < MOST_ROUNDS; round++) {
        const double ours = time_frame(s), start = clip_seconds();
        require(replay_last_frame(*renderer) ||
                clip_fail(&error, CLIP_ERROR_DRIVER, "the replay failed"));
        note(&r, round, ours, clip_seconds() - start);
    }
    report("replay", &r);
    close_subject(s);
}

int main(int argc, char **argv) {
    race_switches();
    race_million();
    race_still_objects();
    if (argc > 1) {
        race_replay(argv[1]);
    }
    return EXIT_SUCCESS;
}
