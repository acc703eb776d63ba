// A load in steps: a child reads the file, a thread of the host collects the records that it sends,
// and the thread that finishes the load adds them to its scene.
#include "loaded.h"

#include <clipspace/core/platform/memory.h>
#include <clipspace/core/report.h>
#include <clipspace/core/thread.h>
#include <clipspace/io/image.h>

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct clip_load {
    clip_import_job job;
    clip_thread *collector;
    atomic_bool cancelled;
    atomic_uint stage, percent;

    // The collector's, until it has ended.
    clip_child *child;
    clip_records records[CLIP_RECORD_KINDS];
    uint64_t room; // For the records still to come.
    clip_end_record end;
    bool ended;
};

// False if the child has ended or the load was cancelled.
static bool receive(clip_load *load, void *buffer, size_t size) {
    for (size_t done = 0; done < size;) {
        const ptrdiff_t received =
            clip_child_receive(load->child, (uint8_t *)buffer + done, size - done, 0.01);
        if (received < 0 || load->cancelled) {
            return false;
        }
        done += (size_t)received;
    }
    return true;
}

static bool receive_progress(clip_load *load) {
    clip_progress_record progress;
    if (!receive(load, &progress, sizeof progress) || progress.stage >= CLIP_LOAD_STAGES) {
        return false;
    }
    load->stage = progress.stage;
    if (progress.percent > load->percent && progress.percent <= 100) {
        load->percent = progress.percent;
    }
    return true;
}

static bool receive_content(clip_load *load, clip_record_head head) {
    clip_records *list = &load->records[head.kind];
    const size_t size = (size_t)head.size;
    const bool fits = head.size < load->room && head.size < SIZE_MAX;
    uint8_t *body = fits && CLIP_RESERVE(*list, list->count + 1) ? malloc(size + 1) : NULL;
    if (!body) {
        load->ended = true;
        return clip_out_of_memory(&load->end.error, "its contents");
    }
    clip_memory_expect(body, size);
    load->room -= size;
    body[size] = 0;
    list->items[list->count++] = (clip_record){body, size};
    return receive(load, body, size);
}

// False when there is no more to come.
static bool receive_record(clip_load *load) {
    clip_record_head head;
    if (!receive(load, &head, sizeof head) || head.kind >= CLIP_RECORD_KINDS) {
        return false;
    }
    if (head.kind == CLIP_RECORD_END) {
        load->ended = head.size == sizeof load->end && receive(load, &load->end, sizeof load->end);
        load->end.error.message[sizeof load->end.error.message - 1] = 0;
        return false;
    }
    return head.kind == CLIP_RECORD_PROGRESS
               ? head.size == sizeof(clip_progress_record) && receive_progress(load)
               : receive_content(load, head);
}

static void collect(void *argument) {
    clip_load *load = argument;
    while (receive_record(load)) {
    }
    const clip_child_end end = clip_child_stop(load->child);
    if (load->ended) {
        return;
    }
    clip_error *error = &load->end.error;
    if (end == CLIP_CHILD_ENDED) {
        clip_fail(error, CLIP_ERROR_BAD_FILE,
                  "the reader crashed: the file is malformed, or memory ran out");
    } else {
        clip_fail(error, CLIP_ERROR_LIMIT,
                  "reading was stopped at its limit of %s; the file may be malformed",
                  end == CLIP_CHILD_OVER_MEMORY ? "memory" : "time");
    }
}

static clip_model_desc with_defaults(const clip_model_desc *given) {
    clip_model_desc desc = given ? *given : (clip_model_desc){0};
    desc.max_file_bytes = desc.max_file_bytes ? desc.max_file_bytes : (uint64_t)4 << 30;
    desc.max_triangles = desc.max_triangles ? desc.max_triangles : 100000000;
    desc.max_nodes = desc.max_nodes ? desc.max_nodes : 1000000;
    desc.max_depth = desc.max_depth ? desc.max_depth : 512;
    desc.max_texture_size = desc.max_texture_size ? desc.max_texture_size : 16384;
    // Whatever is asked for, a mesh's indices are counted in 32 bits.
    if (desc.max_triangles > UINT32_MAX / 4) {
        desc.max_triangles = UINT32_MAX / 4;
    }
    if (desc.max_texture_size > CLIP_MAX_IMAGE_SIZE) {
        desc.max_texture_size = CLIP_MAX_IMAGE_SIZE;
    }
    return desc;
}

clip_load *clip_load_start(const char *path, const clip_model_desc *desc, clip_error *error) {
    const size_t length = path ? strlen(path) : 0;
    if (length == 0 || length >= CLIP_PATH_SIZE) {
        clip_fail(error, CLIP_ERROR_INVALID_ARGUMENT, "the model's path is %s",
                  length ? "too long" : "empty");
        return NULL;
    }
    clip_load *load = calloc(1, sizeof *load);
    if (!load) {
        clip_out_of_memory(error, "a load");
        return NULL;
    }
    memcpy(load->job.path, path, length + 1);
    load->job.desc = with_defaults(desc);
    load->room = clip_memory_size() / 2;
    load->child = clip_child_start(clip_import_run, &load->job, error);
    load->collector = load->child ? clip_thread_start(collect, load, error) : NULL;
    if (!load->collector) {
        clip_child_stop(load->child);
        free(load);
        return NULL;
    }
    return load;
}

bool clip_load_wait(clip_load *load, double seconds, clip_load_progress *progress) {
    static const char *const stages[CLIP_LOAD_STAGES] = {
        [CLIP_LOAD_STAGE_READING] = "reading",
        [CLIP_LOAD_STAGE_MESHES] = "preparing meshes",
        [CLIP_LOAD_STAGE_TEXTURES] = "decoding textures",
    };
    const bool ended = clip_thread_wait(load->collector, seconds);
    if (progress) {
        *progress = (clip_load_progress){.stage = stages[load->stage],
                                         .fraction = ended ? 1 : (float)load->percent / 100};
    }
    return ended;
}

void clip_records_release(clip_records *records) {
    for (size_t i = 0; i < records->count; i++) {
        free(records->items[i].body);
    }
    free(records->items);
    *records = (clip_records){0};
}

static void destroy(clip_load *load) {
    for (size_t kind = 0; kind < CLIP_RECORD_KINDS; kind++) {
        clip_records_release(&load->records[kind]);
    }
    free(load);
}

clip_model *clip_load_finish(clip_load *load, clip_scene *scene, clip_error *error) {
    clip_thread_join(load->collector);
    const char *path = load->job.path;
    clip_error cause = load->end.error;
    clip_model *model = NULL;
    if (cause.status == CLIP_OK) {
        model = clip_model_assemble(load->records, &load->end, clip_path_name(path), scene, &cause);
    }
    const clip_records *warnings = &load->records[CLIP_RECORD_WARNING];
    for (size_t i = 0; model && i < warnings->count; i++) {
        const char *warning = warnings->items[i].body;
        clip_log(&load->job.desc.logger, CLIP_LOG_WARNING, "%s: %s", path, warning);
    }
    if (!model) {
        // A very long path must not crowd the cause out of the message.
        const char *shown = strlen(path) < sizeof cause.message / 2 ? path : clip_path_name(path);
        clip_fail(error, cause.status, "%s: %s", shown, cause.message);
    }
    destroy(load);
    return model;
}

void clip_load_cancel(clip_load *load) {
    if (load) {
        load->cancelled = true;
        clip_thread_join(load->collector);
        destroy(load);
    }
}

clip_model *clip_model_load(clip_scene *scene, const char *path, const clip_model_desc *desc,
                            clip_error *error) {
    clip_load *load = clip_load_start(path, desc, error);
    return load ? clip_load_finish(load, scene, error) : NULL;
}
