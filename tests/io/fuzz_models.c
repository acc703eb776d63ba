// libFuzzer's way into the model readers. FUZZ_FORMAT names the input's extension: gltf, obj, mtl,
// ply, stl, off, 3mf, fbx or dae. assimp is cut off, as its faults are not ours to find. The input
// is written into the current folder.
#include <clipspace/core/thread.h>
#include <clipspace/io/file.h>
#include <clipspace/io/model.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names.
const struct aiScene *__wrap_aiImportFileExWithProperties(void);
const struct aiScene *__wrap_aiImportFileExWithProperties(void) {
    return NULL;
}

// Under the sanitizers, starting a thread takes far longer than reading a small file. So its work
// is done at once, and any pointer stands for it.
clip_thread *__wrap_clip_thread_start(void (*work)(void *), void *argument, clip_error *error);
clip_thread *__wrap_clip_thread_start(void (*work)(void *), void *argument, clip_error *error) {
    (void)error;
    work(argument);
    return argument;
}

void __wrap_clip_thread_join(clip_thread *thread);
void __wrap_clip_thread_join(clip_thread *thread) {
    (void)thread;
}
// NOLINTEND(bugprone-reserved-identifier)

static void write_file(const char *path, const void *bytes, size_t size) {
    if (!clip_file_write(path, bytes, size, CLIP_WRITE_REPLACE, NULL)) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char uses_library[] = "mtllib fuzz.mtl\nusemtl m\nv 0 0 0\np 1\n";
    const char *format = getenv("FUZZ_FORMAT");
    char path[32];
    snprintf(path, sizeof path, "fuzz.%s", format ? format : "gltf");
    write_file(path, data, size);
    if (strcmp(path, "fuzz.mtl") == 0) {
        snprintf(path, sizeof path, "fuzz.obj");
        write_file(path, uses_library, sizeof uses_library - 1);
    }
    const clip_model_desc desc = {.max_file_bytes = 1 << 20,
                                  .max_triangles = 20000,
                                  .max_nodes = 2000,
                                  .max_texture_size = 256,
                                  .max_memory_bytes = 256 << 20,
                                  .trusted = true};
    clip_scene *scene = clip_scene_create(NULL);
    clip_error error = {0};
    clip_model *model = clip_model_load(scene, path, &desc, &error);
    if (model) {
        clip_model_animate(model, scene, 0.5);
        clip_model_camera_get(model, scene, 0, &(clip_model_camera){0}, NULL);
        clip_scene_exact_bounds(scene);
    } else if (error.status == CLIP_OK ||
               strncmp(error.message + strlen(path), ": the reader", 12) == 0) {
        abort(); // Refused without a reason, or the reader sent what the host does not accept.
    }
    clip_model_destroy(model);
    clip_scene_destroy(scene);
    return 0;
}
