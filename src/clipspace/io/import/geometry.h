// Private: geometry as a file has it, and the steps that make a mesh of it.
#ifndef CLIPSPACE_IO_IMPORT_GEOMETRY_H
#define CLIPSPACE_IO_IMPORT_GEOMETRY_H

#include "colors.h"

// The arrays are only borrowed. Each step that changes one replaces it with the import's memory.
typedef struct clip_geometry {
    clip_topology topology;
    size_t vertex_count;
    const void *attributes[CLIP_ATTRIBUTES]; // Null where there is none.
    size_t corner_count;
    const uint32_t *corners; // Into the vertices. Null: the vertices in order.
    // For an attribute that is indexed apart from the positions. The reader checks their range.
    const uint32_t *own_corners[CLIP_ATTRIBUTES];
    size_t polygon_count;
    const uint32_t *polygon_sizes; // Null: the corners are triangles, lines or points already.
    bool weld;                     // Vertices are repeated, and equal ones are to be joined.
    bool flat;                     // Triangles without normals are lit flat, and are not given any.
    // Vertex i lies at offset + its position + remainders[i], as far as there are any: see far.h.
    clip_dvec3 offset;
    const clip_vec3 *remainders;
    size_t remainder_count;
    // A skin and morph targets, in any order. Their `vertex` is an index of the positions.
    const clip_influence *influences;
    const clip_morph_offset *morph_offsets;
    size_t influence_count, morph_offset_count;
    const uint32_t *sources; // Not for readers to set: the position that each vertex began as.
} clip_geometry;

// Checks geometry, triangulates it, drops unused vertices, gives triangles normals if they have no
// sound ones, and sends it. Returns the mesh's number: 0 on failure, or if there is nothing to
// draw.
uint32_t clip_send_geometry(clip_import *import, clip_geometry geometry, const char *name);

// The steps, for geometry whose corners are in range.

// Replaces the vertices by those at `sources`, and leaves the corners alone.
bool clip_geometry_gather(clip_import *import, clip_geometry *geometry, const uint32_t *sources,
                          size_t count);

// Cuts polygons into triangles, rightly also where they are concave.
bool clip_geometry_triangulate(clip_import *import, clip_geometry *geometry);

// Leaves out points that are not finite, and fails on any other such position.
bool clip_geometry_check_positions(clip_import *import, clip_geometry *geometry, const char *name);

// Mends attributes that are not finite or not of unit length. `needs_normals` is set if there are
// triangles that must be given some.
bool clip_geometry_mend(clip_import *import, clip_geometry *geometry, bool *needs_normals);

// Makes normals that are smooth except across creases, where it splits vertices. A vertex that has
// a normal other than zero keeps it.
bool clip_geometry_make_normals(clip_import *import, clip_geometry *geometry);

// The faces of a format that lists them after its vertices, by their number of corners.
typedef struct clip_faces {
    struct clip_face_list {
        CLIP_ARRAY(uint32_t) corners, sizes;
        CLIP_ARRAY(clip_vec2) uvs;    // One for each corner, or none.
        CLIP_ARRAY(clip_vec3) colors; // One for each corner, or none.
    } lists[3];                       // By clip_topology.
} clip_faces;

// Adds a point, a line or a polygon. `uvs` has one for each corner; it and `color` may be null.
bool clip_faces_add(clip_import *import, clip_faces *faces, const uint32_t *corners, size_t count,
                    const clip_vec2 *uvs, const clip_vec3 *color);

// Sends the faces with their nodes. `range` is that of their colours. Material 0 is the plain one.
bool clip_faces_send(clip_import *import, const clip_faces *faces, const clip_color_range *range,
                     clip_geometry vertices, uint32_t material);

// Sends the vertices as points, for a file that has no faces.
bool clip_points_send(clip_import *import, clip_geometry vertices, uint32_t material);

void clip_faces_release(clip_faces *faces);

#endif
