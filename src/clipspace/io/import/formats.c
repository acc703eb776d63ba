// Tells a file's format, by its first bytes where they settle it and otherwise by its extension.
#include "text.h"

#include <clipspace/io/assimp/assimp.h>

#include <string.h>

static const struct {
    const char *extension;
    const char *signature; // What the file starts with, if that can be relied on.
    clip_reader *read;
} formats[] = {
    {".glb", "glTF", clip_read_gltf},  {".gltf", NULL, clip_read_gltf},
    {".vrm", NULL, clip_read_gltf},    {".obj", NULL, clip_read_obj},
    {".ply", "ply", clip_read_ply},    {".stl", NULL, clip_read_stl},
    {".off", NULL, clip_read_off},     {".fbx", "Kaydara FBX", clip_read_fbx},
    {".dae", NULL, clip_read_collada}, {".3mf", NULL, clip_read_3mf},
};

// Files that people download by mistake instead of the model.
static const struct {
    const char *signature, *cause;
} impostors[] = {
    {"version https://git-lfs", "it is a Git LFS pointer, not the model; run git lfs pull"},
    {"<!DOCTYPE html", "it is a web page, not a model; download the raw file"},
    {"<!doctype html", "it is a web page, not a model; download the raw file"},
    {"<html", "it is a web page, not a model; download the raw file"},
    {"\x1f\x8b\x08", "it is compressed with gzip; unpack it first"},
    {"PK\x03\x04", "it is a zip archive; unpack it first"},
};

// Its first word ends in OFF, as in COFF and NOFF.
static bool is_off(clip_bytes text) {
    size_t length = 0;
    while (length < text.size && length < 8 && text.data[length] > ' ') {
        length++;
    }
    return clip_find_text((clip_bytes){text.data, length}, "OFF") != NULL;
}

// Guesses the format from the contents, for a file without a known extension.
static clip_reader *guess(clip_bytes text) {
    const clip_bytes start = {text.data, text.size < 4096 ? text.size : 4096};
    return clip_starts_with(start, "{") && clip_find_text(text, "\"asset\"") ? clip_read_gltf
           : clip_find_text(start, "<COLLADA")                               ? clip_read_collada
           : clip_starts_with(start, "; FBX")                                ? clip_read_fbx
           : clip_starts_with(start, "solid")                                ? clip_read_stl
           : is_off(start)                                                   ? clip_read_off
           : clip_starts_with(start, "v ") || clip_find_text(start, "\nv ")  ? clip_read_obj
                                                                             : NULL;
}

static clip_reader *identify(clip_bytes text, const char *extension) {
    clip_reader *named = NULL;
    for (size_t i = 0; i < CLIP_COUNT(formats); i++) {
        if (formats[i].signature && clip_starts_with(text, formats[i].signature)) {
            return formats[i].read;
        }
        named = clip_same_word(extension, formats[i].extension) ? formats[i].read : named;
    }
    return named;
}

bool clip_read_any(clip_import *import, clip_bytes file) {
    if (clip_is_binary_stl(file)) {
        return clip_read_stl(import, file);
    }
    clip_bytes text = file;
    if (!clip_decode_text(import, &text)) {
        return false;
    }
    const clip_bytes start = clip_trim(text);
    if (start.size == 0) {
        return clip_import_malformed(import, "the file is empty");
    }
    const char *name = clip_path_name(import->path), *dot = strrchr(name, '.');
    const char *extension = dot ? dot : "";
    if (clip_starts_with(file, "PK\x03\x04") &&
        (clip_same_word(extension, ".3mf") || clip_find_text(file, "3D/3dmodel.model"))) {
        return clip_read_3mf(import, file);
    }
    clip_reader *read = identify(start, extension);
    if (!read && clip_assimp_knows(extension)) {
        return clip_assimp_read(import, &(clip_assimp_job){.name = name, .bytes = file});
    }
    for (size_t i = 0; i < CLIP_COUNT(impostors); i++) {
        if (clip_starts_with(start, impostors[i].signature)) {
            return clip_import_malformed(import, "%s", impostors[i].cause);
        }
    }
    read = read ? read : guess(start);
    return read ? read(import, text)
                : clip_import_fail(import, CLIP_ERROR_UNSUPPORTED,
                                   "it is not a model of a known format: glTF, GLB, OBJ, PLY, STL, "
                                   "OFF, 3MF, FBX or COLLADA");
}
