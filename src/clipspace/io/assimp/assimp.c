// Runs assimp on bytes that have been checked and mended, and takes its meshes.
#include "rig.h"

#include <clipspace/math/vector.h>

#include <assimp/cfileio.h>
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/scene.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(struct aiVector3D) == sizeof(clip_vec3), "assimp must be built with floats");

// assimp's structs come first in these, so that a pointer to one is a pointer to the whole.
typedef struct file_system {
    struct aiFileIO callbacks;
    clip_import *import;
    const clip_assimp_job *job;
} file_system;

typedef struct open_file {
    struct aiFile callbacks;
    clip_bytes bytes;
    size_t position;
} open_file;

static size_t read_file(struct aiFile *handle, char *out, size_t size, size_t count) {
    open_file *file = (open_file *)handle;
    const size_t left = size ? (file->bytes.size - file->position) / size : 0;
    const size_t taken = count < left ? count : left;
    if (taken) {
        memcpy(out, file->bytes.data + file->position, taken * size);
        file->position += taken * size;
    }
    return taken;
}

static size_t tell_position(struct aiFile *handle) {
    return ((const open_file *)handle)->position;
}

static size_t tell_size(struct aiFile *handle) {
    return ((const open_file *)handle)->bytes.size;
}

static enum aiReturn seek(struct aiFile *handle, size_t offset, enum aiOrigin origin) {
    open_file *file = (open_file *)handle;
    // A negative offset arrives as a huge unsigned one, and the sum wraps round to the right place.
    const size_t position = offset + (origin == aiOrigin_CUR   ? file->position
                                      : origin == aiOrigin_END ? file->bytes.size
                                                               : 0);
    if (position > file->bytes.size) {
        return aiReturn_FAILURE;
    }
    file->position = position;
    return aiReturn_SUCCESS;
}

static bool find_bytes(const file_system *files, const char *name, clip_bytes *bytes) {
    const clip_assimp_job *job = files->job;
    if (strcmp(name, job->name) == 0) {
        *bytes = job->bytes;
        return true;
    }
    if (job->buffers) {
        const size_t index = strtoul(clip_path_name(name), NULL, 10);
        *bytes = index < job->buffer_count ? job->buffers[index] : (clip_bytes){0};
        return bytes->data != NULL;
    }
    char path[CLIP_PATH_SIZE];
    return clip_import_find(files->import, files->import->path, name, path) &&
           clip_import_open(files->import, path, bytes, &(clip_error){0});
}

static struct aiFile *open_for_reading(struct aiFileIO *callbacks, const char *name,
                                       const char *mode) {
    const file_system *files = (const file_system *)callbacks;
    clip_bytes bytes;
    if (*mode != 'r' || !find_bytes(files, name, &bytes)) {
        return NULL;
    }
    open_file *file = clip_import_alloc(files->import, 1, sizeof *file);
    if (file) {
        *file = (open_file){.callbacks = {.ReadProc = read_file,
                                          .TellProc = tell_position,
                                          .FileSizeProc = tell_size,
                                          .SeekProc = seek},
                            .bytes = bytes};
    }
    return (struct aiFile *)file;
}

// There is nothing to free: the import owns the file's memory.
static void close_file(struct aiFileIO *callbacks, struct aiFile *file) {
    (void)callbacks, (void)file;
}

bool clip_assimp_knows(const char *extension) {
    return strlen(extension) > 1 && aiIsExtensionSupported(extension);
}

const struct aiScene *clip_assimp_import(clip_import *import, const clip_assimp_job *job) {
    file_system files = {.callbacks = {.OpenProc = open_for_reading, .CloseProc = close_file},
                         .import = import,
                         .job = job};
    struct aiPropertyStore *settings = aiCreatePropertyStore();
    aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);

    const struct aiScene *scene =
        aiImportFileExWithProperties(job->name, 0, &files.callbacks, settings);
    aiReleasePropertyStore(settings);
    if (!scene && strstr(aiGetErrorString(), "bad_alloc")) {
        clip_import_no_memory(import);
    } else if (!scene) {
        clip_import_malformed(import, "it is malformed or cut short; assimp says: %s",
                              aiGetErrorString());
    }
    return scene;
}

void clip_assimp_release(const struct aiScene *scene) {
    aiReleaseImport(scene);
}

const struct aiMesh *clip_assimp_mesh_at(const struct aiScene *scene, size_t index) {
    return scene && index < scene->mNumMeshes ? scene->mMeshes[index] : NULL;
}

bool clip_assimp_read(clip_import *import, const clip_assimp_job *job) {
    const struct aiScene *scene = clip_assimp_import(import, job);
    const bool read = scene && scene->mRootNode && clip_assimp_send_scene(import, job, scene);
    aiReleaseImport(scene);
    return read;
}

static void take_faces(clip_import *import, const struct aiMesh *mesh, clip_geometry *geometry) {
    size_t count = 0;
    uint32_t largest = 0;
    for (size_t i = 0; i < mesh->mNumFaces; i++) {
        count += mesh->mFaces[i].mNumIndices;
        largest = mesh->mFaces[i].mNumIndices > largest ? mesh->mFaces[i].mNumIndices : largest;
    }
    geometry->topology = largest > 2 ? CLIP_TRIANGLES : largest == 2 ? CLIP_LINES : CLIP_POINTS;
    uint32_t *corners = clip_import_alloc(import, count, sizeof *corners);
    uint32_t *sizes = clip_import_alloc(import, mesh->mNumFaces, sizeof *sizes);
    if (!corners || !sizes || !largest) {
        return;
    }
    for (size_t i = 0; i < mesh->mNumFaces; i++) {
        const struct aiFace *face = &mesh->mFaces[i];
        if (face->mNumIndices >= (largest < 3 ? largest : 3)) {
            memcpy(corners + geometry->corner_count, face->mIndices,
                   face->mNumIndices * sizeof *corners);
            geometry->corner_count += face->mNumIndices;
            sizes[geometry->polygon_count++] = face->mNumIndices;
        } else {
            clip_import_warn(import, "stray points and lines within a mesh are left out");
        }
    }
    geometry->corners = corners;
    geometry->polygon_sizes = largest > 3 ? sizes : NULL;
}

// assimp counts v from the bottom of the image.
static const clip_vec2 *take_uvs(clip_import *import, const struct aiMesh *mesh, int set) {
    const struct aiVector3D *given = mesh->mTextureCoords[set];
    clip_vec2 *uvs = given ? clip_import_alloc(import, mesh->mNumVertices, sizeof *uvs) : NULL;
    for (size_t i = 0; uvs && i < mesh->mNumVertices; i++) {
        uvs[i] = clip_v2(given[i].x, 1 - given[i].y);
    }
    return uvs;
}

static const clip_color *take_colors(clip_import *import, const struct aiMesh *mesh, bool linear) {
    const struct aiColor4D *given = mesh->mColors[0];
    clip_color *colors = given ? clip_import_alloc(import, mesh->mNumVertices, sizeof *colors) : 0;
    // Colours that came without an alpha have an alpha of 0.
    bool has_alpha = false;
    for (size_t i = 0; colors && i < mesh->mNumVertices; i++) {
        has_alpha |= given[i].a != 0;
    }
    for (size_t i = 0; colors && i < mesh->mNumVertices; i++) {
        const float values[] = {given[i].r, given[i].g, given[i].b, has_alpha ? given[i].a : 1};
        colors[i] = linear ? clip_color_from_linear(values) : clip_color_from_srgb(values);
    }
    return colors;
}

// assimp turns the sign of a glTF tangent into a bitangent. This turns it back.
static const clip_vec4 *take_tangents(clip_import *import, const struct aiMesh *mesh) {
    const bool given = mesh->mNormals && mesh->mTangents && mesh->mBitangents;
    clip_vec4 *tangents =
        given ? clip_import_alloc(import, mesh->mNumVertices, sizeof *tangents) : NULL;
    for (size_t i = 0; tangents && i < mesh->mNumVertices; i++) {
        const struct aiVector3D n = mesh->mNormals[i], t = mesh->mTangents[i],
                                b = mesh->mBitangents[i];
        const clip_vec3 across = clip_vec3_cross(clip_v3(n.x, n.y, n.z), clip_v3(t.x, t.y, t.z));
        tangents[i] =
            clip_v4(t.x, t.y, t.z, clip_vec3_dot(across, clip_v3(b.x, b.y, b.z)) < 0 ? -1 : 1);
    }
    return tangents;
}

const float *clip_assimp_color_set(const struct aiMesh *mesh, unsigned set) {
    return set < AI_MAX_NUMBER_OF_COLOR_SETS ? (const float *)mesh->mColors[set] : NULL;
}

clip_geometry clip_assimp_take_mesh(clip_import *import, const clip_assimp_job *job,
                                    const struct aiMesh *mesh) {
    const bool draco = job->format == CLIP_ASSIMP_DRACO;
    clip_geometry geometry = {
        .vertex_count = mesh->mVertices ? mesh->mNumVertices : 0,
        .attributes = {[CLIP_POSITIONS] = mesh->mVertices,
                       [CLIP_NORMALS] = mesh->mNormals,
                       [CLIP_UVS] = take_uvs(import, mesh, 0),
                       [CLIP_SECOND_UVS] = take_uvs(import, mesh, 1),
                       [CLIP_COLORS] = take_colors(import, mesh, draco),
                       [CLIP_TANGENTS] = draco ? take_tangents(import, mesh) : NULL},
        .weld = !draco,
        .flat = draco,
        .offset = clip_assimp_offset(job->offsets, mesh->mName.data),
    };
    take_faces(import, mesh, &geometry);
    return geometry;
}

uint32_t clip_assimp_send_mesh(clip_import *import, const clip_assimp_job *job,
                               const struct aiMesh *mesh) {
    const size_t mark = import->blocks.count;
    clip_geometry geometry = clip_assimp_take_mesh(import, job, mesh);
    clip_assimp_take_rig(import, job, mesh, &geometry);
    const char *name = mesh->mName.length ? mesh->mName.data : clip_path_name(import->path);
    const uint32_t number = clip_send_geometry(import, geometry, name);
    clip_import_release(import, mark);
    return number;
}
