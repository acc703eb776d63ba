// The values that the maths takes and returns. All are plain structs without padding or special
// alignment, as a vertex array wants them. A uniform buffer (std140) is stricter: clip_vec3,
// clip_vec4 and clip_mat4 must start at a multiple of 16 bytes and clip_vec2 at a multiple of 8, an
// array gives every element 16 bytes, and a clip_mat3 must go through clip_mat3_to_std140.
#ifndef CLIPSPACE_MATH_TYPES_H
#define CLIPSPACE_MATH_TYPES_H

#include <clipspace/api.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct clip_vec2 {
    float x, y;
} clip_vec2;

typedef struct clip_vec3 {
    float x, y, z;
} clip_vec3;

typedef struct clip_vec4 {
    float x, y, z, w;
} clip_vec4;

// A rotation as a unit quaternion; (0, 0, 0, 1) is none.
typedef struct clip_quat {
    float x, y, z, w;
} clip_quat;

// Matrices act on column vectors and are stored by column, as in GLSL: m[column][row].
typedef struct clip_mat3 {
    float m[3][3];
} clip_mat3;

typedef struct clip_mat4 {
    float m[4][4];
} clip_mat4;

// The factors of a model matrix T * R * S: the scale acts first, the translation last.
typedef struct clip_transform {
    clip_vec3 translation;
    clip_quat rotation;
    clip_vec3 scale;
} clip_transform;

// The points p with dot(normal, p) + d = 0. Where it is positive lies the inside, which is kept.
typedef struct clip_plane {
    clip_vec3 normal;
    float d;
} clip_plane;

typedef struct clip_sphere {
    clip_vec3 center;
    float radius;
} clip_sphere;

// An axis-aligned box; it is empty where min > max.
typedef struct clip_box {
    clip_vec3 min, max;
} clip_box;

// The points origin + t * direction for t >= 0.
typedef struct clip_ray {
    clip_vec3 origin, direction;
} clip_ray;

// A point and a box in doubles, for places far from the origin: see precise.h.
typedef struct clip_dvec3 {
    double x, y, z;
} clip_dvec3;

typedef struct clip_dbox {
    clip_dvec3 min, max;
} clip_dbox;

#endif
