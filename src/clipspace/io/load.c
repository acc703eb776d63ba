// A load in steps: a reader sends records, a thread of the host collects them and copies the
// bulk, and the thread that finishes the load adds that to its scene. The reader is a child process
// or, for a trusted file and where no process can be started, the collecting thread itself.
#include "loaded.h"

#include <clipspace/core/platform/child.h>
#include <clipspace/core/platform/memory.h>
#include <clipspace/core/report.h>
#include <clipspace/core/thread.h>
#include <clipspace/io/image.h>

#include <errno.h>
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
    const clip_bytes *offered; // Without a child: the parts of the record that is being received.
    size_t taken;              // Of the first of them.
    const char *uncontained;   // Why no child could be started, where one should have been.
    clip_records records[CLIP_RECORD_KINDS];
    uint64_t room; // For the records still to come.
    clip_end_record end;
    bool ended;
    clip_scene *staging; // Holds the model's meshes and textures until the load is finished.
    clip_model *model;
};

static size_t take_offered(clip_load *load, uint8_t *buffer, size_t size) {
    while (load->taken == load->offered->size) {
        load->offered++;
        load->taken = 0;
    }
    const size_t left = load->offered->size - load->taken, count = size < left ? size : left;
    memcpy(buffer, load->offered->data + load->taken, count);
    load->taken += count;
    return count;
}

// False if the child has ended or the load was cancelled.
static bool receive(clip_load *load, void *buffer, size_t size) {
    for (size_t done = 0; done < size;) {
        uint8_t *rest = (uint8_t *)buffer + done;
        const ptrdiff_t received = load->child
                                       ? clip_child_receive(load->child, rest, size - done, 0.01)
                                       : (ptrdiff_t)take_offered(load, rest, size - done);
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

static bool offer_record(void *user, const clip_bytes *parts, size_t count) {
    (void)count; // The record's head gives its size.
    clip_load *load = user;
    load->offered = parts;
    load->taken = 0;
    return !load->ended && receive_record(load);
}

static bool is_cancelled(void *user) {
    return ((clip_load *)user)->cancelled;
}

// False if the child never started, so that the file is still to be read.
static bool collect_from_child(clip_load *load) {
    while (receive_record(load)) {
    }
    const clip_child_end end = clip_child_stop(load->child);
    load->child = NULL;
    clip_error *error = &load->end.error;
    if (load->ended || load->cancelled) {
        return true;
    }
    if (end == CLIP_CHILD_NOT_STARTED) {
        load->uncontained = "it ended at once, as when a shared library is missing";
        return false;
    }
    if (end == CLIP_CHILD_ENDED) {
        clip_fail(error, CLIP_ERROR_BAD_FILE,
                  "the reader crashed: the file is malformed, or memory ran out");
    } else if (end == CLIP_CHILD_KILLED) {
        clip_fail(error, CLIP_ERROR_IO,
                  "the reader was killed, by another program or because memory ran out");
    } else {
        clip_fail(error, CLIP_ERROR_LIMIT, CLIP_OVER_LIMIT,
                  end == CLIP_CHILD_OVER_MEMORY ? "memory" : "time");
    }
    return true;
}

static void collect(void *argument) {
    clip_load *load = argument;
    if (!load->child || !collect_from_child(load)) {
        const clip_import_host host = {
            .send = offer_record, .is_cancelled = is_cancelled, .user = load};
        clip_import_run(&load->job, &host);
    }
    clip_error *error = &load->end.error;
    if (error->status == CLIP_OK && !load->cancelled) {
        load->staging = clip_scene_create(error);
        load->model = load->staging
                          ? clip_model_stage(load->records, &load->end, load->staging, error)
                          : NULL;
    }
}

// A system that forbids the program leaves the load without a child. A passing shortage is an
// error instead, so that it never costs a host its containment.
static bool start_child(clip_load *load, clip_error *error) {
    const clip_bytes program = clip_child_program();
    if (load->job.desc.trusted || program.size == 0) {
        return true;
    }
    const clip_bytes job = {(const uint8_t *)&load->job, sizeof load->job};
    const int failure = clip_child_start(program, job, load->job.path, &load->child);
    if (failure == ENOMEM || failure == EAGAIN || failure == EMFILE || failure == ENFILE) {
        return clip_fail(error, failure == ENOMEM ? CLIP_ERROR_OUT_OF_MEMORY : CLIP_ERROR_IO,
                         "cannot start a process: %s", strerror(failure));
    }
    load->uncontained = failure ? "the system refused it" : NULL;
    return true;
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
    load->collector = start_child(load, error) ? clip_thread_start(collect, load, error) : NULL;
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
    clip_model_destroy(load->model);
    clip_scene_destroy(load->staging);
    free(load);
}

clip_model *clip_load_finish(clip_load *load, clip_scene *scene, clip_error *error) {
    clip_thread_join(load->collector);
    const char *path = load->job.path;
    clip_error cause = load->end.error;
    clip_model *model = NULL;
    if (load->model && clip_model_assemble(load->model, load->records, clip_path_name(path),
                                           load->staging, scene, &cause)) {
        model = load->model;
        load->model = NULL;
    }
    if (load->uncontained) {
        clip_log(&load->job.desc.logger, CLIP_LOG_WARNING,
                 "%s: read on a thread, where a crash is not contained, since the reader's process "
                 "could not be started: %s",
                 path, load->uncontained);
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
