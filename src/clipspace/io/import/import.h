// Private: what every reader of a model file works with. This code runs in the reader's
// process or, for a trusted file, on a thread of the host: it must free all that it takes.
//
// The first failure is kept and ends the import, so a reader may go on for a while after one and
// ask clip_import_ok when it suits it. Messages give the cause; the host adds the file's name.
#ifndef CLIPSPACE_IO_IMPORT_IMPORT_H
#define CLIPSPACE_IO_IMPORT_IMPORT_H

#include <clipspace/core/array.h>
#include <clipspace/core/thread.h>
#include <clipspace/io/image.h>
#include <clipspace/io/records.h>

// A hash table from strings to numbers. A zeroed table is empty; clip_names_release frees one.
typedef struct clip_names {
    struct clip_name *slots;
    size_t count, capacity;
} clip_names;

// An image that is to become a texture once the meshes are done.
typedef struct clip_texture_source {
    char name[256];     // For messages.
    clip_bytes encoded; // These bytes live to the end of the import.
    clip_image image;   // Its size, and its pixels if they need no decoding.
    // An optional second image, merged into this one: as its alpha (an opacity map) or, if `linear`
    // is set, as its red (an occlusion map).
    clip_bytes second;
    char second_name[256];
    bool linear;
    bool maybe_heights; // It is offered as a normal map, but may be a height map.
    bool only_opacity;  // It is an opacity map alone, and becomes a white texture with that alpha.
    bool decides_alpha; // The format has no alpha mode, so its materials take `alpha_mode` below.
    // Known once it has been decoded.
    bool decoded;
    clip_alpha_mode alpha_mode;
} clip_texture_source;

typedef struct clip_block {
    void *data;
    size_t size;
} clip_block;

typedef struct clip_sent_mesh {
    uint32_t primitives;
    clip_dvec3 offset; // What was taken out of its positions: see far.h.
    bool lacks_uvs[2]; // It has triangles, but not this set of texture coordinates.
} clip_sent_mesh;

typedef struct clip_import {
    const char *path;
    const clip_model_desc *limits;
    const clip_import_host *host;
    clip_lock *sending; // Made once there are several threads.
    clip_end_record end;
    clip_progress_record progress;
    double allowed_bytes, allowed_seconds, start_seconds;
    uint64_t bytes_held; // In blocks, growing arrays and mapped files.

    CLIP_ARRAY(clip_block) blocks;
    CLIP_ARRAY(clip_bytes) files;
    CLIP_ARRAY(clip_texture_source) textures;
    CLIP_ARRAY(uint32_t) node_depths;
    CLIP_ARRAY(clip_sent_mesh) meshes;
    CLIP_ARRAY(clip_vec3) remainders; // These two are clip_round_position's.
    clip_vec3 first_position;
    clip_names warnings, texture_numbers;
    CLIP_ARRAY(clip_material_desc) materials;
    uint32_t plain_materials[2][2];
    bool lacks_uvs; // A textured mesh without coordinates has been warned of.
    uint32_t clip_count, track_count;
    uint64_t pose_entries;
    bool hides_meshes; // The file hides some, so it is no error if none is left to draw.
    uint64_t stored_primitives, drawn_primitives, texture_bytes;
} clip_import;

// A reader is given a whole file, and sends what it holds.
typedef bool clip_reader(clip_import *import, clip_bytes file);
clip_reader clip_read_3mf, clip_read_any, clip_read_collada, clip_read_fbx, clip_read_gltf,
    clip_read_obj, clip_read_off, clip_read_ply, clip_read_stl;

// Whether a file's size is exactly what it would have as a binary STL.
bool clip_is_binary_stl(clip_bytes file);

// Failures and warnings. The functions that fail return false.

static inline bool clip_import_ok(const clip_import *import) {
    return import->end.error.status == CLIP_OK;
}

bool clip_import_fail(clip_import *import, clip_status status, const char *format, ...)
    CLIP_PRINTF(3, 4);
bool clip_import_malformed(clip_import *import, const char *format, ...) CLIP_PRINTF(2, 3);
bool clip_import_no_memory(clip_import *import);

// Sends a warning. One that repeats an earlier warning is dropped.
void clip_import_warn(clip_import *import, const char *format, ...) CLIP_PRINTF(2, 3);
void clip_import_warn_unsound_keys(clip_import *import);
void clip_import_warn_vertex_opacity(clip_import *import);

// Fails if a count is over its limit.
bool clip_import_within(clip_import *import, uint64_t count, uint64_t limit, const char *things);

// Raises the default limits on memory and time by what more input may reasonably need.
void clip_import_allow(clip_import *import, double bytes, double seconds);

// Counts `bytes` more as held. On a thread, which nothing else can stop, it then fails if the load
// was cancelled or is over its limit of memory or time. Allocating and reporting progress call it.
bool clip_import_check(clip_import *import, size_t bytes);

// Reports progress; `fraction` runs from 0 to 1 within the stage.
void clip_import_progress(clip_import *import, clip_load_stage stage, double fraction);

// Memory and files, which last to the end of the import.

// Zeroed memory, or null and a failure.
void *clip_import_alloc(clip_import *import, size_t count, size_t size);

// Frees early what was allocated since `mark`, an earlier value of blocks.count.
void clip_import_release(clip_import *import, size_t mark);

// Appends to a CLIP_ARRAY, or fails.
#define CLIP_IMPORT_PUSH(import, array, ...)                                                       \
    (((array).count < (array).capacity ||                                                          \
      clip_import_check(import, (array).capacity / 2 * sizeof *(array).items)) &&                  \
     (CLIP_PUSH(array, __VA_ARGS__) || clip_import_no_memory(import)))

// Maps a file until the import ends. On failure it fills `cause`; the import as a whole fails only
// if the cause is a limit or a lack of memory.
bool clip_import_open(clip_import *import, const char *path, clip_bytes *bytes, clip_error *cause);

typedef enum clip_found {
    CLIP_NOT_FOUND,
    CLIP_FOUND,
    CLIP_FOUND_ELSEWHERE, // A relative path led nowhere, and this is a file of the same name.
} clip_found;

// Finds a file that `referrer` names, however the machine that wrote it spelt the name.
clip_found clip_find_beside(const char *referrer, const char *name, char found[CLIP_PATH_SIZE]);

// The same, with a warning if the file is found elsewhere.
bool clip_import_find(clip_import *import, const char *referrer, const char *name,
                      char found[CLIP_PATH_SIZE]);

// The number stored under `name`, or 0.
uint32_t clip_names_find(const clip_names *names, const char *name);
bool clip_names_add(clip_import *import, clip_names *names, const char *name, uint32_t number);
void clip_names_release(clip_names *names);

// Sending records to the host. A function that returns a record number returns 0 on failure.

bool clip_send(clip_import *import, clip_record_kind kind, const clip_bytes *parts, size_t count);

// The same from any thread. It neither reads nor records the import's failure.
bool clip_send_from_any_thread(const clip_import *import, clip_record_kind kind,
                               const clip_bytes *parts, size_t count);

uint32_t clip_send_node(clip_import *import, const clip_node_record *node, const char *name);
bool clip_send_camera(clip_import *import, clip_camera_record camera, const char *name);
// Adds a track to the last clip that was begun (see rig.h), or else to one without a name.
bool clip_send_track(clip_import *import, clip_track_record track, const float *times,
                     const clip_vec4 *values);

// Sends a node that shows this mesh where the file has it. Nothing is sent if `mesh` is 0.
bool clip_send_part(clip_import *import, uint32_t parent, uint32_t mesh, uint32_t material,
                    const char *name);

// Materials. They are kept until their textures have been decoded, on which they depend.

// Adds a material to those that will be sent, and returns its number.
uint32_t clip_send_material(clip_import *import, const clip_material_desc *material);

// Takes a map from a material, and with it what would be wrong all over without that map.
void clip_material_drop_map(clip_material_desc *material, clip_map_kind kind);

// Really sends them, after clip_send_textures.
bool clip_flush_materials(clip_import *import);

// An opaque material of one colour, as clip_material_plain gives: the reader's program has no
// scene/.
clip_material_desc clip_import_material(clip_vec3 color);

// For a mesh that has no material: light grey, or white under vertex colours.
uint32_t clip_plain_material(clip_import *import, bool double_sided, bool vertex_colors);

// Textures. An image that is missing or unreadable is a warning, and has the number 0.

// Queues an image for decoding and returns its texture number. The same request twice gives the
// same number.
uint32_t clip_texture_request(clip_import *import, clip_texture_source source);

// Maps an image file that `referrer` names, once however often it is named.
clip_bytes clip_texture_file(clip_import *import, const char *referrer, const char *name);

// Decodes all that were requested, in parallel, and sends them.
bool clip_send_textures(clip_import *import);

// Whether every float is finite, in a struct or an array that holds only floats.
static inline bool clip_all_finite(const void *values, size_t size) {
    const float *numbers = values;
    bool finite = true;
    for (size_t i = 0; i < size / sizeof *numbers; i++) {
        finite &= isfinite(numbers[i]) != 0;
    }
    return finite;
}

#endif
