// Takes the place of assimp/ and collada/ in a build without assimp.
#include "assimp.h"

#include <clipspace/io/import/text.h>

static bool refuse(clip_import *import, const char *format) {
    return clip_import_fail(import, CLIP_ERROR_UNSUPPORTED,
                            "this build cannot read %s; install assimp and build again", format);
}

bool clip_read_collada(clip_import *import, clip_bytes file) {
    (void)file;
    return refuse(import, "COLLADA");
}

// The commonest of assimp's other formats, so that its error names the way out.
bool clip_assimp_knows(const char *extension) {
    return clip_same_word(extension, ".3ds");
}

bool clip_assimp_read(clip_import *import, const clip_assimp_job *job) {
    return refuse(import, clip_find_text(job->bytes, "\"asset\"") ? "glTF 1" : "this format");
}

const struct aiScene *clip_assimp_import(clip_import *import, const clip_assimp_job *job) {
    (void)job;
    refuse(import, "Draco meshes");
    return NULL;
}

// No scene is ever imported, so these have nothing to do.

void clip_assimp_release(const struct aiScene *scene) {
    (void)scene;
}

const struct aiMesh *clip_assimp_mesh_at(const struct aiScene *scene, size_t index) {
    (void)scene, (void)index;
    return NULL;
}

clip_geometry clip_assimp_take_mesh(clip_import *import, const clip_assimp_job *job,
                                    const struct aiMesh *mesh) {
    (void)import, (void)job, (void)mesh;
    return (clip_geometry){0};
}

const float *clip_assimp_color_set(const struct aiMesh *mesh, unsigned set) {
    (void)mesh, (void)set;
    return NULL;
}
