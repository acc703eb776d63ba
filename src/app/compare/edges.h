// Tells the differences that two correct rasterisers may have from real ones. The APIs leave open
// how finely vertices are snapped, which triangle gets a pixel whose centre is exactly on an edge,
// and where in a pixel the samples lie.
#ifndef APP_COMPARE_EDGES_H
#define APP_COMPARE_EDGES_H

#include "compare/side.h"

// Draws `own` again, moved by an eighth of a pixel in each diagonal direction. Sets `mark` in
// marks[i] wherever that makes pixel i show the surface that `other` has there.
bool mark_surfaces_within_reach(app_context *app, const compared_side *own,
                                const compared_side *other, uint8_t *marks, uint8_t mark,
                                clip_error *error);

// Whether each picture's colour at a pixel could be a mix of the other's colours at and around it.
bool colors_differ_only_by_an_edge(const picture *a, const picture *b, size_t pixel);

#endif
