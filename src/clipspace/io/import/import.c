// The reader's whole run, and its limits, memory and messages.
#include "import.h"
#include "text.h"

#include <clipspace/core/platform/memory.h>
#include <clipspace/io/images/decode.h>

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WARNINGS = 40, MESSAGE_SIZE = 512 };

// The default limits on memory and time: a base for any file, and an amount for each of its bytes.
static const double base_bytes = 512e6, base_seconds = 5;
static const double bytes_per_byte = 100, seconds_per_byte = 2e-6;

static bool fail(clip_import *import, clip_status status, const char *format, va_list values)
    CLIP_PRINTF(3, 0);

static bool fail(clip_import *import, clip_status status, const char *format, va_list values) {
    if (clip_import_ok(import)) {
        char message[MESSAGE_SIZE];
        vsnprintf(message, sizeof message, format, values);
        import->end.error.status = status;
        clip_copy_utf8(import->end.error.message, sizeof import->end.error.message, message);
    }
    return false;
}

bool clip_import_fail(clip_import *import, clip_status status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    fail(import, status, format, values);
    va_end(values);
    return false;
}

bool clip_import_malformed(clip_import *import, const char *format, ...) {
    va_list values;
    va_start(values, format);
    fail(import, CLIP_ERROR_BAD_FILE, format, values);
    va_end(values);
    return false;
}

bool clip_import_no_memory(clip_import *import) {
    return clip_import_fail(import, CLIP_ERROR_OUT_OF_MEMORY, "out of memory for reading it");
}

bool clip_import_within(clip_import *import, uint64_t count, uint64_t limit, const char *things) {
    return count <= limit ||
           clip_import_fail(import, CLIP_ERROR_LIMIT, "%llu %s are over the limit of %llu",
                            (unsigned long long)count, things, (unsigned long long)limit);
}

void clip_import_warn(clip_import *import, const char *format, ...) {
    char raw[MESSAGE_SIZE], message[2 * MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(raw, sizeof raw, format, values);
    va_end(values);
    const size_t said = import->warnings.count;
    if (said > MAX_WARNINGS || clip_names_find(&import->warnings, raw) ||
        !clip_names_add(import, &import->warnings, raw, 1)) {
        return;
    }
    clip_copy_utf8(message, sizeof message, said < MAX_WARNINGS ? raw : "there are more warnings");
    clip_send(import, CLIP_RECORD_WARNING, &(clip_bytes){(uint8_t *)message, strlen(message)}, 1);
}

void clip_import_warn_vertex_opacity(clip_import *import) {
    clip_import_warn(import,
                     "the opacity of vertex and face colours is not supported in this format");
}

void clip_import_warn_unsound_keys(clip_import *import) {
    clip_import_warn(import, "animation keys that are out of order or not finite are left out");
}

static uint64_t byte_limit(const clip_import *import) {
    const uint64_t given = import->limits->max_memory_bytes;
    return given ? given : (uint64_t)import->allowed_bytes;
}

static double time_limit(const clip_import *import) {
    return import->limits->max_seconds > 0 ? import->limits->max_seconds : import->allowed_seconds;
}

void clip_import_allow(clip_import *import, double bytes, double seconds) {
    import->allowed_bytes = fmin(import->allowed_bytes + bytes, (double)clip_memory_size() * 0.75);
    import->allowed_seconds += seconds;
    if (import->host->limit) {
        import->host->limit(byte_limit(import), time_limit(import));
    }
}

bool clip_import_check(clip_import *import, size_t bytes) {
    const clip_import_host *host = import->host;
    import->bytes_held += bytes;
    if (host->limit) {
        return true;
    }
    if (host->is_cancelled(host->user)) {
        return clip_import_fail(import, CLIP_ERROR_CANCELLED, "the load was cancelled");
    }
    if (import->bytes_held + import->texture_bytes > byte_limit(import)) {
        return clip_import_fail(import, CLIP_ERROR_LIMIT, CLIP_OVER_LIMIT, "memory");
    }
    return clip_thread_seconds() - import->start_seconds <= time_limit(import) ||
           clip_import_fail(import, CLIP_ERROR_LIMIT, CLIP_OVER_LIMIT, "time");
}

void clip_import_progress(clip_import *import, clip_load_stage stage, double fraction) {
    static const double starts[CLIP_LOAD_STAGES + 1] = {0, 55, 85, 100};
    const double percent = starts[stage] + fmin(fraction, 1) * (starts[stage + 1] - starts[stage]);
    if (clip_import_check(import, 0) && (uint32_t)percent > import->progress.percent) {
        import->progress = (clip_progress_record){stage, (uint32_t)percent};
        const clip_bytes body = {(const uint8_t *)&import->progress, sizeof import->progress};
        clip_send(import, CLIP_RECORD_PROGRESS, &body, 1);
    }
}

void *clip_import_alloc(clip_import *import, size_t count, size_t size) {
    const bool room = count < SIZE_MAX / 2 / size && clip_import_check(import, count * size) &&
                      CLIP_RESERVE(import->blocks, import->blocks.count + 1);
    void *block = room ? calloc(count ? count : 1, size) : NULL;
    if (!block) {
        clip_import_no_memory(import);
        return NULL;
    }
    clip_memory_expect(block, count * size);
    import->blocks.items[import->blocks.count++] = (clip_block){block, count * size};
    return block;
}

void clip_import_release(clip_import *import, size_t mark) {
    while (import->blocks.count > mark) {
        const clip_block block = import->blocks.items[--import->blocks.count];
        import->bytes_held -= block.size;
        free(block.data);
    }
}

bool clip_import_open(clip_import *import, const char *path, clip_bytes *bytes, clip_error *cause) {
    if (!clip_file_open(path, import->limits->max_file_bytes, bytes, cause)) {
        *bytes = (clip_bytes){0};
        if (cause->status != CLIP_ERROR_IO) {
            const bool beside = path != import->path;
            clip_import_fail(import, cause->status, "%s%s%s", beside ? clip_path_name(path) : "",
                             beside ? ": " : "", cause->message);
        }
        return false;
    }
    if (!CLIP_IMPORT_PUSH(import, import->files, *bytes)) {
        clip_file_unmap(*bytes);
        *bytes = (clip_bytes){0};
        *cause = import->end.error;
        return false;
    }
    const double size = (double)bytes->size;
    clip_import_allow(import, size * bytes_per_byte, size * seconds_per_byte);
    import->bytes_held += bytes->size;
    return true;
}

static void release(clip_import *import) {
    clip_import_release(import, 0);
    for (size_t i = 0; i < import->files.count; i++) {
        clip_file_unmap(import->files.items[i]);
    }
    clip_lock_destroy(import->sending);
    free(import->blocks.items);
    free(import->files.items);
    free(import->textures.items);
    free(import->materials.items);
    free(import->node_depths.items);
    free(import->meshes.items);
    free(import->remainders.items);
    clip_names_release(&import->warnings);
    clip_names_release(&import->texture_numbers);
}

void clip_import_run(const clip_import_job *job, const clip_import_host *host) {
    clip_import import = {.path = job->path,
                          .limits = &job->desc,
                          .host = host,
                          .start_seconds = clip_thread_seconds(),
                          .end.up = {0, 1, 0}};
    clip_import_allow(&import, base_bytes, base_seconds);
    clip_bytes file;
    clip_error cause;
    if (!clip_import_open(&import, import.path, &file, &cause)) {
        clip_import_fail(&import, cause.status, "%s", cause.message);
    } else if (!clip_read_any(&import, file) ||
               (import.drawn_primitives == 0 && !import.hides_meshes)) {
        clip_import_malformed(&import, "it holds no triangles, lines or points");
    } else {
        if (import.drawn_primitives == 0) {
            clip_import_warn(&import, "the file hides all of its meshes, so nothing is drawn");
        }
        clip_send_textures(&import);
        clip_flush_materials(&import);
    }
    // Either way of holding the limits gets a last look, so that a short load cannot slip past
    // them.
    clip_import_allow(&import, 0, 0);
    clip_import_check(&import, 0);
    import.end.texture_count = (uint32_t)import.textures.count;
    const clip_bytes end = {(const uint8_t *)&import.end, sizeof import.end};
    clip_send(&import, CLIP_RECORD_END, &end, 1);
    release(&import);
}
