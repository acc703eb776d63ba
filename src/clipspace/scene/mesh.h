// Meshes: vertices and indices in a node's own space.
#ifndef CLIPSPACE_SCENE_MESH_H
#define CLIPSPACE_SCENE_MESH_H

#include <clipspace/scene/scene.h>

// Triangles face the side from which their corners run counter-clockwise.
typedef enum clip_topology { CLIP_TRIANGLES, CLIP_LINES, CLIP_POINTS } clip_topology;

// A colour in four bytes: sRGB-encoded red, green and blue, and plain alpha.
typedef struct clip_color {
    uint8_t r, g, b, a;
} clip_color;

typedef struct clip_mesh_desc {
    clip_topology topology;
    uint32_t vertex_count;
    const clip_vec3 *positions; // Finite. The other attributes are optional.
    const clip_vec3 *normals;   // Without them triangles are lit flat, lines and points not at all.
    const clip_vec2 *uvs[2];    // (0, 0) is a texture's top left corner, as in glTF.
    const clip_color *colors;   // They multiply the material's base colour.
    uint32_t index_count;
    const uint32_t *indices; // Null: the vertices in order.
    // For a normal map, as in glTF: xyz points along +u, and w times cross(normal, xyz) up the
    // image. Without them, or without normals, those directions are worked out from the UVs.
    const clip_vec4 *tangents;
    // A skin and morph targets, in any order: see pose.h. clip_mesh_get gives them sorted by
    // vertex.
    const struct clip_influence *influences;
    const struct clip_morph_offset *morph_offsets;
    uint32_t influence_count, morph_offset_count;
    uint32_t reserved[8];
} clip_mesh_desc;

// Adds a copy. Fails on an index out of range, a position that is not finite, or no primitive.
CLIP_API clip_mesh clip_mesh_add(clip_scene *scene, const clip_mesh_desc *desc, clip_error *error);

// Replaces `vertices->vertex_count` vertices from the one numbered `first`, from the next frame on;
// frames in flight keep what they had. An attribute that is null stays as it is, and any other must
// be one that the mesh has. Topology and indices are not read. Bounds and rays follow new
// positions, and the mesh then does without levels of detail.
CLIP_API bool clip_mesh_update(clip_scene *scene, clip_mesh mesh, uint32_t first,
                               const clip_mesh_desc *vertices, clip_error *error);

// Fails while a node still shows the mesh.
CLIP_API bool clip_mesh_remove(clip_scene *scene, clip_mesh mesh, clip_error *error);

// Describes a mesh, always with indices. The arrays are the scene's, valid until it is removed.
CLIP_API bool clip_mesh_get(const clip_scene *scene, clip_mesh mesh, clip_mesh_desc *desc,
                            clip_error *error);

#endif
