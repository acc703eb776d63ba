// Private: reading through assimp, with none of its slow post-processing.
#ifndef CLIPSPACE_IO_ASSIMP_ASSIMP_H
#define CLIPSPACE_IO_ASSIMP_ASSIMP_H

#include <clipspace/io/import/geometry.h>

struct aiMesh;
struct aiScene;
struct clip_assimp_extras;

typedef enum clip_assimp_format {
    CLIP_ASSIMP_OTHER,
    CLIP_ASSIMP_COLLADA,
    CLIP_ASSIMP_DRACO,
} clip_assimp_format;

// What was taken out of far nodes' translations and far meshes' positions before assimp read them.
typedef struct clip_assimp_offsets {
    clip_names numbers; // By assimp's name for the node or the mesh, counted from 1.
    CLIP_ARRAY(clip_dvec3) values;
} clip_assimp_offsets;

static inline clip_dvec3 clip_assimp_offset(const clip_assimp_offsets *offsets, const char *name) {
    const uint32_t number = offsets ? clip_names_find(&offsets->numbers, name) : 0;
    return number ? offsets->values.items[number - 1] : (clip_dvec3){0};
}

typedef struct clip_assimp_job {
    clip_assimp_format format;
    const char *name; // Its extension chooses assimp's importer.
    clip_bytes bytes;
    bool one_sided; // Unless a material says otherwise.
    bool from_blender;
    bool curved; // Its animation has curves between keys, which assimp leaves out.
    // For Draco: the files named "0", "1" and so on.
    const clip_bytes *buffers;
    size_t buffer_count;
    // For COLLADA: the real lenses. Each camera's near plane holds its index here, counted from 1.
    const clip_camera_record *lenses;
    size_t lens_count;
    const clip_assimp_offsets *offsets;      // For COLLADA.
    const struct clip_assimp_extras *extras; // For COLLADA: see rig.h.
} clip_assimp_job;

// Whether assimp has an importer for an extension such as ".3ds".
bool clip_assimp_knows(const char *extension);

// Imports a file and sends all that it holds.
bool clip_assimp_read(clip_import *import, const clip_assimp_job *job);

// The same in two steps. The scene is null on failure; clip_assimp_release frees it.
const struct aiScene *clip_assimp_import(clip_import *import, const clip_assimp_job *job);
bool clip_assimp_send_scene(clip_import *import, const clip_assimp_job *job,
                            const struct aiScene *scene);

void clip_assimp_release(const struct aiScene *scene);

// One of a scene's meshes, or null if it has no more.
const struct aiMesh *clip_assimp_mesh_at(const struct aiScene *scene, size_t index);

// A mesh's vertices and faces, without its skin and morph targets.
clip_geometry clip_assimp_take_mesh(clip_import *import, const clip_assimp_job *job,
                                    const struct aiMesh *mesh);

// Four floats for each vertex, or null if the mesh has no such set of colours.
const float *clip_assimp_color_set(const struct aiMesh *mesh, unsigned set);

// Sends one mesh and returns its number, as clip_send_geometry does.
uint32_t clip_assimp_send_mesh(clip_import *import, const clip_assimp_job *job,
                               const struct aiMesh *mesh);

// Sends a material and returns its number, or 0 for assimp's default material. `embedded` caches
// the scene's textures from call to call: it has an entry for each, zeroed at first.
uint32_t clip_assimp_send_material(clip_import *import, const clip_assimp_job *job,
                                   const struct aiScene *scene, uint32_t index,
                                   clip_texture_source *embedded);

#endif
