// Private: which part of a mesh or a texture has changed, so that renderers copy only that.
#ifndef CLIPSPACE_SCENE_CHANGES_H
#define CLIPSPACE_SCENE_CHANGES_H

#include <stdbool.h>
#include <stdint.h>

// Texels of a texture's largest level; or a mesh's vertices along x and its attributes along y.
// The ends lie just outside it.
typedef struct clip_region {
    uint32_t x, y, end_x, end_y;
} clip_region;

typedef struct clip_change_log {
    uint64_t version; // Counts the updates.
    uint64_t since;   // `region` holds every change after this version.
    clip_region region;
    bool seen; // A renderer has caught up, so the next update starts a new region.
} clip_change_log;

static inline void clip_log_change(clip_change_log *log, clip_region region) {
    if (log->seen || log->version == 0) {
        *log = (clip_change_log){log->version, log->version, .region = region};
    }
    clip_region *all = &log->region;
    all->x = region.x < all->x ? region.x : all->x;
    all->y = region.y < all->y ? region.y : all->y;
    all->end_x = region.end_x > all->end_x ? region.end_x : all->end_x;
    all->end_y = region.end_y > all->end_y ? region.end_y : all->end_y;
    log->version++;
}

// What a copy made at `version` lacks: the logged region, or `whole` if the copy is older than
// that.
static inline clip_region clip_changed_since(clip_change_log *log, uint64_t version,
                                             clip_region whole) {
    log->seen = true;
    return version >= log->since ? log->region : whole;
}

#endif
