// Private: a small number for each way of sampling, so that a back end keeps samplers in a table.
#ifndef CLIPSPACE_RENDER_SAMPLERS_H
#define CLIPSPACE_RENDER_SAMPLERS_H

#include <clipspace/render/renderer.h>
#include <clipspace/scene/material.h>

// Each clip_sampler has a number below the first of these. The two for shadow maps compare: they
// give 1 where the given depth is at most, or at least, the stored one.
enum {
    CLIP_SAMPLER_AT_MOST = 3 * 3 * 2 * 2 * 3,
    CLIP_SAMPLER_AT_LEAST,
    CLIP_SAMPLER_COUNT,
};

static const clip_sampler CLIP_CLAMPED = {CLIP_WRAP_CLAMP, .wrap_v = CLIP_WRAP_CLAMP};
static const clip_sampler CLIP_CLAMPED_FULL_SIZE = {CLIP_WRAP_CLAMP, CLIP_WRAP_CLAMP,
                                                    .mipmap = CLIP_FILTER_NONE};
static const clip_sampler CLIP_EXACT_TEXELS = {
    CLIP_WRAP_CLAMP, CLIP_WRAP_CLAMP, CLIP_FILTER_NEAREST, CLIP_FILTER_NEAREST, CLIP_FILTER_NONE};

static inline uint32_t clip_sampler_number(clip_sampler s) {
    return (((s.wrap_u * 3u + s.wrap_v) * 2u + s.magnify) * 2u + s.minify) * 3u + s.mipmap;
}

// The sampler that says whether a depth is lit, for a shadow map drawn in this convention.
static inline uint32_t clip_shadow_sampler(clip_convention convention) {
    return clip_depth_compare(convention) == CLIP_COMPARE_GREATER ? CLIP_SAMPLER_AT_LEAST
                                                                  : CLIP_SAMPLER_AT_MOST;
}

static inline bool clip_sampler_compares(uint32_t number) {
    return number == CLIP_SAMPLER_AT_MOST || number == CLIP_SAMPLER_AT_LEAST;
}

static inline clip_sampler clip_numbered_sampler(uint32_t n) {
    return clip_sampler_compares(n)
               ? CLIP_CLAMPED_FULL_SIZE
               : (clip_sampler){(clip_wrap)(n / 36), (clip_wrap)(n / 12 % 3),
                                (clip_filter)(n / 6 % 2), (clip_filter)(n / 3 % 2),
                                (clip_filter)(n % 3)};
}

// Software devices go without: it is slow there, and would blur what `compare` measures.
static inline bool clip_wants_anisotropy(const clip_device_info *device, clip_sampler sampler) {
    return !device->software && sampler.magnify == CLIP_FILTER_LINEAR &&
           sampler.minify == CLIP_FILTER_LINEAR && sampler.mipmap == CLIP_FILTER_LINEAR;
}

#endif
