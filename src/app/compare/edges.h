// Tells the differences that two correct rasterisers may have from real ones. The APIs leave open
// how finely vertices are snapped, which triangle gets a pixel whose centre is exactly on an edge,
// and where in a pixel the samples lie.
#ifndef APP_COMPARE_EDGES_H
#define APP_COMPARE_EDGES_H

#include "compare/side.h"

// Draws `own` again, moved by an eighth of a pixel in each diagonal direction. Of the pixels
// whose surfaces differ, it sets `mark` in those that then show another node, or `other`'s surface.
bool mark_edges(app_context *app, const compared_side *own, const compared_side *other,
                uint8_t *marks, uint8_t mark, clip_error *error);

// Whether one of the eight pixels round this one shows another node.
bool is_beside_an_outline(const compared_side *one, size_t pixel);

// Whether each picture's colour at a pixel could be a mix of the other's colours at and around it.
bool colors_are_mixes(const picture *a, const picture *b, size_t pixel);

#endif
