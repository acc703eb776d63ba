// Private: the materials of OBJ, FBX and COLLADA, and how they become metallic-roughness ones.
#ifndef CLIPSPACE_IO_IMPORT_PHONG_H
#define CLIPSPACE_IO_IMPORT_PHONG_H

#include "import.h"

typedef struct clip_phong_map {
    clip_texture_source source; // With neither bytes nor pixels: none.
    clip_map map;               // All but its texture.
} clip_phong_map;

// Colours are linear. A negative number was not given.
typedef struct clip_phong {
    clip_vec3 diffuse, specular, emissive;
    float shininess, opacity;
    float metallic, roughness; // Where the file has these, they count instead of the shininess.
    float normal_scale;
    bool double_sided;
    clip_phong_map diffuse_map, opacity_map, normal_map, emissive_map, occlusion_map;
} clip_phong;

float clip_linear_from_srgb(float encoded);

// A material with every value marked as not given.
clip_phong clip_phong_blank(void);

// A map's uv_transform, from a scale, a turn about the image's centre and a shift, all with v
// counted from the bottom.
clip_mat3 clip_phong_uv_transform(clip_vec2 shift, clip_vec2 scale, double radians);

uint32_t clip_send_phong(clip_import *import, const clip_phong *phong);

#endif
