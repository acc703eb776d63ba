// Levels of detail, made by meshoptimizer on a thread of their own. That thread reads only meshes,
// which do not change meanwhile, and writes only its own jobs; the scene's thread takes the results
// from there.
#include "store.h"

#include <clipspace/core/thread.h>

#include <meshoptimizer.h>

#include <stdatomic.h>
#include <stdlib.h>

enum {
    FEWEST_INDICES = 3 * 16,  // A smaller mesh is not worth simplifying further.
    QUICK_INDICES = 3 * 8192, // A smaller one is quick enough to simplify anew for each level.
};

typedef struct job {
    clip_mesh_data *mesh;
    clip_levels levels; // Its indices are allocated beforehand, where a failure can be reported.
} job;

struct clip_level_builder {
    clip_thread *thread;
    atomic_uint finished;
    atomic_bool stop;
    uint32_t adopted, count;
    job jobs[];
};

// Each level has at most 0.6 of the indices of the one before, so all fit in 1.5 times the mesh's,
// and the simplifier wants room for all of its input. The rest is never touched.
static size_t room_for_levels(const clip_mesh_desc *mesh) {
    return (size_t)mesh->index_count * 5 / 2;
}

static void simplify(const clip_mesh_desc *mesh, clip_levels *levels, const atomic_bool *stop) {
    const float *positions = &mesh->positions[0].x;
    const float scale = meshopt_simplifyScale(positions, mesh->vertex_count, sizeof(clip_vec3));
    const uint32_t *source = mesh->indices;
    size_t source_count = mesh->index_count;
    size_t last_count = mesh->index_count;
    float source_error = 0, error = 0;
    while (levels->count < CLIP_MAX_LEVELS && last_count > FEWEST_INDICES && !atomic_load(stop)) {
        uint32_t *out = levels->indices + levels->index_count;
        float added = 0;
        const size_t count =
            meshopt_simplify(out, source, source_count, positions, mesh->vertex_count,
                             sizeof(clip_vec3), last_count / 6 * 3, 0.3f, 0, &added);
        if (count == 0 || count * 5 > last_count * 3) {
            break;
        }
        error = fmaxf(error, source_error + added * scale);
        levels->level[levels->count].first = levels->index_count;
        levels->level[levels->count].index_count = (uint32_t)count;
        levels->level[levels->count++].error = error;
        levels->index_count += (uint32_t)count;
        last_count = count;
        // Starting from a level is quicker than from the mesh, but then their errors add up.
        if (source_count > QUICK_INDICES) {
            source = out;
            source_count = count;
            source_error = error;
        }
    }
}

static void work(void *argument) {
    clip_level_builder *builder = argument;
    for (uint32_t i = 0; i < builder->count && !atomic_load(&builder->stop); i++) {
        simplify(&builder->jobs[i].mesh->desc, &builder->jobs[i].levels, &builder->stop);
        // One that was cut short is left for the next list.
        if (!atomic_load(&builder->stop)) {
            atomic_store(&builder->finished, i + 1);
        }
    }
}

static void adopt_finished(clip_scene *scene) {
    clip_level_builder *builder = scene->builder;
    for (const uint32_t finished = atomic_load(&builder->finished); builder->adopted < finished;) {
        const job *done = &builder->jobs[builder->adopted++];
        done->mesh->levels = done->levels;
        scene->revision++;
    }
}

static void end_builder(clip_scene *scene) {
    clip_level_builder *builder = scene->builder;
    clip_thread_join(builder->thread);
    adopt_finished(scene);
    for (uint32_t i = builder->adopted; i < builder->count; i++) {
        builder->jobs[i].mesh->levels_asked = false;
        free(builder->jobs[i].levels.indices);
    }
    free(builder);
    scene->builder = NULL;
}

void clip_adopt_levels(clip_scene *scene) {
    if (scene->builder) {
        adopt_finished(scene);
        if (scene->builder->adopted == scene->builder->count) {
            end_builder(scene);
        }
    }
}

void clip_leave_builder(clip_scene *scene, const clip_mesh_data *mesh) {
    clip_adopt_levels(scene);
    if (scene->builder && (!mesh || (mesh->levels_asked && !mesh->levels.indices))) {
        atomic_store(&scene->builder->stop, true);
        end_builder(scene);
    }
}

static bool add_jobs(clip_scene *scene, clip_error *error) {
    clip_level_builder *builder = scene->builder;
    for (uint32_t slot = 0; slot < scene->pools[CLIP_RESOURCE_MESH].slots.count; slot++) {
        clip_mesh_data *mesh = clip_mesh_at(scene, slot);
        if (!mesh || mesh->levels_asked || mesh->reshaped ||
            mesh->desc.topology != CLIP_TRIANGLES || mesh->desc.index_count <= FEWEST_INDICES) {
            continue;
        }
        uint32_t *indices = malloc(room_for_levels(&mesh->desc) * sizeof *indices);
        if (!indices) {
            return clip_out_of_memory(error, "levels of detail");
        }
        mesh->levels_asked = true;
        builder->jobs[builder->count++] = (job){mesh, {.indices = indices}};
    }
    return true;
}

bool clip_scene_build_levels(clip_scene *scene, bool wait, clip_error *error) {
    clip_leave_builder(scene, NULL); // What it had not reached joins the new list.
    const uint32_t most = scene->pools[CLIP_RESOURCE_MESH].live;
    clip_level_builder *builder = calloc(1, sizeof *builder + most * sizeof(job));
    if (!builder) {
        return clip_out_of_memory(error, "levels of detail");
    }
    scene->builder = builder;
    builder->thread = add_jobs(scene, error) ? clip_thread_start(work, builder, error) : NULL;
    const bool started = builder->thread != NULL;
    if (!started || wait) {
        end_builder(scene);
    }
    return started;
}
