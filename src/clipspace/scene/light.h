// Lamps, and panoramas that light a scene from all round. A frame says which of them it uses: see
// clip_frame.lights and docs/lighting.md. The units are glTF's, so light of pi lux that falls
// squarely on a white matt surface makes it 1, as bright as an unlit white.
#ifndef CLIPSPACE_SCENE_LIGHT_H
#define CLIPSPACE_SCENE_LIGHT_H

#include <clipspace/scene/node.h>
#include <clipspace/scene/texture.h>

enum { CLIP_MAX_LIGHTS = 16384 };

typedef enum clip_light_kind {
    CLIP_LIGHT_POINT,
    CLIP_LIGHT_SPOT,
    CLIP_LIGHT_DIRECTIONAL,
} clip_light_kind;

typedef struct clip_light {
    clip_light_kind kind;
    clip_vec3 intensity; // Linear colour times candela; for a directional light, times lux.
    // If set, the position and the direction are in this node's space, and the light goes out when
    // the node is removed. A light far from the world's origin needs one, for its precision.
    clip_node node;
    clip_vec3 position;
    clip_vec3 direction; // In which the light travels, of any length. Default: -Z.
    // Where a point or spot light has faded to nothing, in the world's units. 0: nowhere, and every
    // pixel then pays for it.
    float range;
    // A spot is full within the first of these angles from its axis, and ends at the second. They
    // are in radians, up to a right angle. An outer angle of 0 means 45 degrees.
    float inner_angle, outer_angle;
    bool shadows; // For a spot. Of those that ask, the 16 nearest to the camera get them.
    uint32_t reserved[8];
} clip_light;

// Makes a cube texture for clip_frame.environment_map from an equirectangular panorama of linear
// light, row by row from the top. Its top is +Y and its middle +X, with +Z to the right of that.
// The smaller levels hold what ever rougher surfaces reflect, which takes some tenths of a second.
CLIP_API clip_texture clip_environment_add(clip_scene *scene, uint32_t width, uint32_t height,
                                           const clip_vec3 *panorama, clip_error *error);

#endif
