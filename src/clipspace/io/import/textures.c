// Textures: measured when a material asks for them, so that limits apply before anything is
// allocated, and decoded at the end on every processor.
#include "import.h"
#include "pixels.h"

#include <clipspace/core/platform/memory.h>
#include <clipspace/core/thread.h>
#include <clipspace/io/images/decode.h>

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DECODERS = 8 };

clip_bytes clip_texture_file(clip_import *import, const char *referrer, const char *name) {
    char path[CLIP_PATH_SIZE];
    if (!clip_import_find(import, referrer, name, path)) {
        clip_import_warn(import, "texture \"%s\" not found beside the file", name);
        return (clip_bytes){0};
    }
    const uint32_t known = clip_names_find(&import->texture_numbers, path);
    if (known) {
        return import->files.items[known - 1];
    }
    clip_bytes bytes;
    clip_error cause = {.message = "the file is empty"};
    if (!clip_import_open(import, path, &bytes, &cause) || !bytes.size) {
        clip_import_warn(import, "texture \"%s\" is left out: %s", name, cause.message);
        return (clip_bytes){0};
    }
    clip_names_add(import, &import->texture_numbers, path, (uint32_t)import->files.count);
    return bytes;
}

static void report(clip_import *import, const char *name, const clip_error *cause) {
    if (cause->status == CLIP_ERROR_LIMIT || cause->status == CLIP_ERROR_OUT_OF_MEMORY) {
        clip_import_fail(import, cause->status, "texture \"%s\": %s", name, cause->message);
    } else if (cause->status != CLIP_OK) {
        clip_import_warn(import, "texture \"%s\" is left out: %s", name, cause->message);
    }
}

static bool measure(clip_import *import, const char *name, clip_bytes encoded, clip_image *image) {
    clip_error cause;
    if (encoded.data &&
        !clip_image_measure(encoded, import->limits->max_texture_size, image, &cause)) {
        report(import, name, &cause);
        return false;
    }
    const uint64_t bytes = (uint64_t)image->width * image->height * sizeof(clip_color);
    clip_import_allow(import, 4 * (double)bytes, 1e-7 * (double)bytes);
    import->texture_bytes += bytes;
    return clip_import_within(import, import->texture_bytes, clip_memory_size() / 3,
                              "bytes of decoded textures");
}

uint32_t clip_texture_request(clip_import *import, clip_texture_source source) {
    if (!source.encoded.data && !source.image.pixels) {
        return 0;
    }
    char key[96];
    snprintf(key, sizeof key, "\n%p %p %p %d %d %d %d", (const void *)source.encoded.data,
             (const void *)source.second.data, (void *)source.image.pixels, source.linear,
             source.maybe_heights, source.only_opacity, source.decides_alpha);
    const uint32_t known = clip_names_find(&import->texture_numbers, key);
    if (known || !measure(import, source.name, source.encoded, &source.image)) {
        return known;
    }
    const bool own_alpha = source.second.data == source.encoded.data;
    if (own_alpha || !measure(import, source.second_name, source.second, &(clip_image){0})) {
        source.second = (clip_bytes){0};
    }
    const uint32_t number = (uint32_t)import->textures.count + 1;
    const bool noted = CLIP_IMPORT_PUSH(import, import->textures, source) &&
                       clip_names_add(import, &import->texture_numbers, key, number);
    return noted ? number : 0;
}

// If the second image cannot be decoded, the channel that it would have given is set to 255. The
// result has the size of the larger one, so that a fine mask on a plain colour stays fine.
static void add_second(const clip_texture_source *source, clip_image *image, clip_color **owned,
                       clip_error *error) {
    clip_image second;
    const bool decoded = clip_image_measure(source->second, CLIP_MAX_IMAGE_SIZE, &second, error) &&
                         clip_image_decode(source->second, &second, error);
    clip_color white = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
    if (!decoded) {
        clip_pixels_merge(image, &(clip_image){1, 1, &white}, source->linear);
    } else if (source->linear || clip_pixel_count(&second) <= clip_pixel_count(image)) {
        clip_pixels_merge(image, &second, source->linear);
        free(second.pixels);
    } else {
        clip_pixels_paint_mask(&second, image);
        free(*owned);
        *image = second;
        *owned = second.pixels;
    }
}

// What went wrong with a texture's images.
typedef struct faults {
    clip_error first, second;
    bool invisible;
} faults;

// Runs on any thread, so it writes only to its own texture.
static void decode_and_send(const clip_import *import, uint32_t number, faults *found) {
    clip_texture_source *source = &import->textures.items[number - 1];
    clip_image image = source->image;
    if (source->encoded.data && !clip_image_decode(source->encoded, &image, &found->first)) {
        return;
    }
    clip_color *owned = source->encoded.data ? image.pixels : NULL;
    if (source->maybe_heights && !clip_pixels_are_normals(&image)) {
        clip_fail(&found->first, CLIP_ERROR_UNSUPPORTED, "height maps are not supported");
        free(owned);
        return;
    }
    if (source->only_opacity) {
        clip_color white = {UINT8_MAX, UINT8_MAX, UINT8_MAX, UINT8_MAX};
        clip_pixels_paint_mask(&image, &(clip_image){1, 1, &white});
    } else if (source->second.data) {
        add_second(source, &image, &owned, &found->second);
    }
    found->invisible =
        source->decides_alpha && !clip_pixels_alpha_mode(&image, &source->alpha_mode);
    const clip_texture_record record = {number, image.width, image.height, source->linear};
    const clip_bytes parts[] = {
        {(const uint8_t *)&record, sizeof record},
        {&image.pixels->r, clip_pixel_count(&image) * sizeof *image.pixels}};
    source->decoded =
        clip_send_from_any_thread(import, CLIP_RECORD_TEXTURE, parts, CLIP_COUNT(parts));
    free(owned);
}

typedef struct decoding {
    const clip_import *import;
    faults *errors;
    atomic_uint taken;
} decoding;

static bool decode_next(decoding *work) {
    const uint32_t number = ++work->taken;
    if (number > work->import->textures.count) {
        return false;
    }
    decode_and_send(work->import, number, &work->errors[number - 1]);
    return true;
}

static void decode_all(void *work) {
    while (decode_next(work)) {
    }
}

bool clip_send_textures(clip_import *import) {
    const size_t count = import->textures.count;
    decoding work = {.import = import, .errors = clip_import_alloc(import, count, sizeof(faults))};
    if (!work.errors || !clip_import_ok(import)) {
        return false;
    }
    import->sending = clip_lock_create();
    if (!import->sending) {
        return clip_import_no_memory(import);
    }
    // A helper that cannot be started only makes this slower.
    clip_thread *helpers[MAX_DECODERS] = {0};
    const uint32_t processors = clip_processor_count();
    for (size_t i = 1; i < MAX_DECODERS && i < count && i < processors; i++) {
        helpers[i] = clip_thread_start(decode_all, &work, NULL);
    }
    do {
        clip_import_progress(import, CLIP_LOAD_STAGE_TEXTURES, work.taken / (double)(count + 1));
    } while (clip_import_ok(import) && decode_next(&work));
    work.taken = (unsigned)count; // After a failure, the helpers take no more.
    for (size_t i = 0; i < MAX_DECODERS; i++) {
        clip_thread_join(helpers[i]);
    }
    for (size_t i = 0; i < count; i++) {
        report(import, import->textures.items[i].name, &work.errors[i].first);
        report(import, import->textures.items[i].second_name, &work.errors[i].second);
        if (work.errors[i].invisible) {
            clip_import_warn(import, "texture \"%s\" is transparent all over, and is drawn opaque",
                             import->textures.items[i].name);
        }
    }
    return clip_import_ok(import);
}
