// Model files: glTF and GLB, OBJ, PLY, STL, OFF, 3MF, FBX and COLLADA. See docs/models.md.
//
// A file is read in a child process, so that one which crashes the reader, hangs it or makes it
// eat memory is an error like any other. The library carries that program within itself, so there
// is nothing to install or ship. The host sees a SIGCHLD; the child never outlives it.
// Threading: a load or a model belongs to one thread at a time. Different ones are independent.
#ifndef CLIPSPACE_IO_MODEL_H
#define CLIPSPACE_IO_MODEL_H

#include <clipspace/scene/camera.h>
#include <clipspace/scene/light.h>
#include <clipspace/scene/scene.h>

// What one file added to a scene, with the file's cameras and animation.
typedef struct clip_model clip_model;

// Zero means the default. A file over a limit fails with CLIP_ERROR_LIMIT.
typedef struct clip_model_desc {
    clip_logger logger;        // Gets the warnings, on the thread that finishes the load.
    uint64_t max_file_bytes;   // Of any one file. Default 4 GiB.
    uint64_t max_triangles;    // As stored; lines and points count too. Default 100 million.
    uint32_t max_nodes;        // Default 1 million.
    uint32_t max_depth;        // Of nodes within nodes. Default 512.
    uint32_t max_texture_size; // Pixels a side. Default 16384, and at most 32768.
    uint64_t max_memory_bytes; // Of the reader. The default grows with the size of the files.
    double max_seconds;        // Of the reader's processor time. The default grows likewise.
    // Reads on a thread and starts no process, for your own assets. The limits hold, with memory
    // and time checked between the reader's steps, but a crash in the reader is a crash of yours.
    bool trusted;
    uint32_t reserved[15];
} clip_model_desc;

// Adds a file's contents to the scene, under one new root node, at rest and in the file's own
// coordinates. `desc` may be null. On failure it returns null and the scene is as it was. A
// build without assimp fails on FBX, COLLADA and Draco with CLIP_ERROR_UNSUPPORTED. The path is
// UTF-8.
CLIP_API clip_model *clip_model_load(clip_scene *scene, const char *path,
                                     const clip_model_desc *desc, clip_error *error);

// The same in steps, for a program that has other things to do meanwhile. Every load ends in
// exactly one call of clip_load_finish or clip_load_cancel.
typedef struct clip_load clip_load;

typedef struct clip_load_progress {
    const char *stage; // Static words for people, such as "reading" or "decoding textures".
    float fraction;    // Of the whole load, from 0 to 1. An estimate, which never falls.
    uint32_t reserved[5];
} clip_load_progress;

// Starts reading in the background; it goes on whether or not anyone waits. Whatever is wrong with
// the file is reported by clip_load_finish. The path and `desc` are copied.
CLIP_API clip_load *clip_load_start(const char *path, const clip_model_desc *desc,
                                    clip_error *error);

// Waits at most `seconds`, which may be 0 or INFINITY, and says whether reading has ended, well or
// badly. It fills `progress` unless that is null.
CLIP_API bool clip_load_wait(clip_load *load, double seconds, clip_load_progress *progress);

// Waits for reading to end, does the rest of clip_model_load, and frees the load either way.
CLIP_API clip_model *clip_load_finish(clip_load *load, clip_scene *scene, clip_error *error);

// Stops reading and frees the load; null is allowed. A process is stopped at once, and a thread
// after its current step.
CLIP_API void clip_load_cancel(clip_load *load);

// Below, `scene` is the one that the model was loaded into.

// The node above all of the model's others. It starts as the identity and is the caller's to move.
CLIP_API clip_node clip_model_root(const clip_model *model);

// Adds another of the model, at the cost of its nodes alone: meshes, materials, textures and tracks
// are shared. The copy starts where the model now stands, in its pose and under the same parent,
// but without nodes that were put under it. From then on each is moved, animated, removed and
// destroyed by itself, in any order. Find a part of one with clip_node_find, from its root.
CLIP_API clip_model *clip_model_copy(const clip_model *model, clip_scene *scene, clip_error *error);

// The axis that the file calls up: +Z in 3MF, what an FBX or COLLADA file names, or else +Y. The
// model is not turned to match, so this is the `up` for a camera that is to show it upright.
CLIP_API clip_vec3 clip_model_up(const clip_model *model);

typedef struct clip_model_camera {
    const char *name; // UTF-8, possibly empty; valid as long as the model.
    // In world space, where its node now stands. Its aspect is 0, so that it keeps the file's
    // vertical angle or height in a picture of any shape.
    clip_camera camera;
    double aspect; // Width over height as the file has it, or 0 if it does not say.
    uint32_t reserved[8];
} clip_model_camera;

// How many cameras are placed in the file's scene.
CLIP_API uint32_t clip_model_camera_count(const clip_model *model);

// Describes a camera, counted from 0 in the file's order. Fails if there is no such camera, or if
// its node was removed or is scaled to nothing.
CLIP_API bool clip_model_camera_get(const clip_model *model, clip_scene *scene, uint32_t index,
                                    clip_model_camera *camera, clip_error *error);

// The same, but a camera far from the world's origin comes with an `origin` of its own.
CLIP_API bool clip_model_camera_get_precise(const clip_model *model, clip_scene *scene,
                                            uint32_t index, clip_model_camera *camera,
                                            clip_error *error);

// How many lights are placed in a glTF file's scene. They shine only in a frame that lists them.
CLIP_API uint32_t clip_model_light_count(const clip_model *model);

// Describes a light, counted from 0, for clip_frame.lights. It follows its node, so it need be
// asked for only once. Fails if there is no such light.
CLIP_API bool clip_model_light_get(const clip_model *model, uint32_t index, clip_light *light,
                                   clip_error *error);

// A glTF file's variants are named sets of materials, such as a sofa's "navy" and "grey".
CLIP_API uint32_t clip_model_variant_count(const clip_model *model);

// UTF-8, possibly empty, and valid as long as the model. Null if there is no such variant.
CLIP_API const char *clip_model_variant_name(const clip_model *model, uint32_t index);

// Gives this copy of the model a variant's materials, counted from 0, or with -1 those that it was
// loaded with. Nodes that no variant changes are left alone. Fails if there is no such variant.
CLIP_API bool clip_model_set_variant(const clip_model *model, clip_scene *scene, int32_t index,
                                     clip_error *error);

// A file's animations are its named clips, such as "walk". See docs/animation.md.
typedef struct clip_model_animation {
    const char *name; // UTF-8, possibly empty; valid as long as the model.
    double duration;  // In seconds.
    uint32_t reserved[4];
} clip_model_animation;

CLIP_API uint32_t clip_model_animation_count(const clip_model *model);

// Describes an animation, counted from 0 in the file's order. Fails if there is no such one.
CLIP_API bool clip_model_animation_get(const clip_model *model, uint32_t index,
                                       clip_model_animation *animation, clip_error *error);

// One animation's share in a pose.
typedef struct clip_playback {
    const char *name; // The first animation of this name. Null: the one at `index`.
    uint32_t index;
    float weight;   // 1 plays it fully, and 0 not at all.
    double seconds; // It loops. Its duration gives its last pose, and what is not finite its first.
    uint32_t reserved[4];
} clip_playback;

// Poses this copy of the model as a blend of animations. Each translation, rotation, scale and
// morph weight becomes the weighted average of the animations that drive it; where their weights
// add up to less than 1, the rest pose has what is left. So a `count` of 0 gives the rest pose.
// Nodes that no animation of the file moves are left alone. It allocates nothing. It fails, and
// changes nothing, on an unknown animation or a weight that is negative or not finite.
CLIP_API bool clip_model_play(const clip_model *model, clip_scene *scene,
                              const clip_playback *playing, uint32_t count, clip_error *error);

// The length in seconds of what clip_model_animate plays; 0 if nothing moves.
CLIP_API double clip_model_duration(const clip_model *model);

// Poses the nodes at a moment of the default animation, which loops: the file's first, with those
// others that do not clash with it. Nodes that were removed are passed over, and a time that is not
// finite counts as 0. It allocates nothing.
CLIP_API void clip_model_animate(const clip_model *model, clip_scene *scene, double seconds);

// Removes from the scene all that the load added, and any node put under it since. Meshes,
// materials and textures that other nodes have come to use stay. The model is still to be
// destroyed.
CLIP_API void clip_model_remove(clip_model *model, clip_scene *scene);

// Frees the model, before or after its scene, in which its nodes stay; null is allowed.
CLIP_API void clip_model_destroy(clip_model *model);

#endif
