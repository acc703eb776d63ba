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

// The smallest region that holds both.
static inline clip_region clip_region_union(clip_region a, clip_region b) {
    return (clip_region){a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y,
                         a.end_x > b.end_x ? a.end_x : b.end_x,
                         a.end_y > b.end_y ? a.end_y : b.end_y};
}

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
    log->region = clip_region_union(log->region, region);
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
