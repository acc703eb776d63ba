// FBX's animation curves: their keys, their shape between keys, and how they go on beyond them.
#include "pose.h"

#include <clipspace/io/import/text.h>

#include <math.h>

enum { MOST_REPEATED_KEYS = 200000 };

// A key's flags.
enum {
    STEP = 0x2,
    CUBIC = 0x8,
    STEP_AT_ONCE = 0x100,
    GIVEN_SLOPES = 0x400,
    SLOPE_ACROSS = 0x2000,
    NO_OVERSHOOT = 0x4000,
    WEIGHTED_OUT = 0x1000000,
    WEIGHTED_IN = 0x2000000,
};

// A key, with the shape of the curve from it to the next key.
typedef struct clip_fbx_key {
    double time, value;
    uint32_t flags;
    double slope_out, slope_in;
    double weight_out, weight_in; // The lengths of the handles, as shares of the time.
} key;

static uint32_t as_bits(double number) {
    return fabs(number) < 0x1p32 ? (uint32_t)(int64_t)number : 0;
}

// The bits of a float in KeyAttrDataFloat. Text files from version 7.2 on store them as an integer.
static uint32_t attribute_bits(const clip_fbx *fbx, double number) {
    const union {
        float value;
        uint32_t bits;
    } narrow = {clip_narrow(number)};
    return !fbx->binary && fbx->version >= 7200 ? as_bits(number) : narrow.bits;
}

// Runs of keys share their flags and four floats: two slopes, both weights in one, and a spare.
static void read_attributes(const clip_fbx *fbx, clip_bytes list, clip_fbx_curve *out) {
    const clip_fbx_numbers runs = clip_fbx_array(fbx, list, "KeyAttrRefCount");
    const clip_fbx_numbers flags = clip_fbx_array(fbx, list, "KeyAttrFlags");
    const clip_fbx_numbers data = clip_fbx_array(fbx, list, "KeyAttrDataFloat");
    for (size_t run = 0, i = 0; run < runs.count && run < flags.count && run < data.count / 4;
         run++) {
        const uint32_t weights = attribute_bits(fbx, data.items[4 * run + 2]);
        for (uint32_t left = as_bits(runs.items[run]); left > 0 && i < out->count; left--, i++) {
            key *to = &out->keys[i];
            to->flags = as_bits(flags.items[run]);
            to->slope_out = clip_float_from_bits(attribute_bits(fbx, data.items[4 * run]));
            to->slope_in = clip_float_from_bits(attribute_bits(fbx, data.items[4 * run + 1]));
            to->weight_out = to->flags & WEIGHTED_OUT ? (weights & 0xffff) / 9999.0 : 1 / 3.0;
            to->weight_in = to->flags & WEIGHTED_IN ? (weights >> 16) / 9999.0 : 1 / 3.0;
        }
    }
}

static double chord(const key *a, const key *b) {
    return b->time > a->time ? (b->value - a->value) / (b->time - a->time) : 0;
}

// A slope that the file leaves to its reader follows from the keys on either side.
static double automatic_slope(const clip_fbx_curve *from, size_t i) {
    const key *b = &from->keys[i], *a = b - (i > 0), *c = b + (i + 1 < from->count);
    const double before = chord(a, b), after = chord(b, c);
    const bool across = b->flags & SLOPE_ACROSS || a == b || c == b;
    const double slope = across ? chord(a, c) : (before + after) / 2;
    if (!(b->flags & NO_OVERSHOOT)) {
        return slope;
    }
    const double most = before * after > 0 ? 3 * fmin(fabs(before), fabs(after)) : 0;
    return copysign(fmin(fabs(slope), most), slope);
}

// How a curve goes on before its first key, or after its last.
typedef struct beyond {
    int type;      // 'K' keeps its slope, 'R' repeats, 'A' adds each cycle on, 'M' mirrors.
    double cycles; // How many there are within the take.
} beyond;

static beyond read_beyond(const clip_fbx *fbx, clip_bytes list, const char *name, double gap,
                          double period) {
    list = clip_fbx_find(fbx, list, name).children;
    const clip_fbx_value letter = clip_fbx_field(fbx, list, "Type");
    const int type = letter.text.size ? *letter.text.data : (int)(letter.id & 0x7f);
    if (!(gap > 0 && isfinite(gap))) {
        return (beyond){0};
    }
    const double most = clip_fbx_field(fbx, list, "Repetition").number;
    const bool repeats = period > 0 && (type == 'R' || type == 'A' || type == 'M');
    return (beyond){type,
                    repeats ? fmin(ceil(gap / period), most < 0 ? INFINITY : floor(most)) : 0};
}

// Key `i` of a curve that is played backwards.
static key mirrored_key(clip_fbx_curve from, size_t i) {
    const key *own = &from.keys[from.count - 1 - i], *span = own - (own > from.keys);
    return (key){.time = from.keys[0].time + from.keys[from.count - 1].time - own->time,
                 .value = own->value,
                 .flags = span->flags ^ STEP_AT_ONCE,
                 .slope_out = -span->slope_in,
                 .slope_in = -span->slope_out,
                 .weight_out = span->weight_in,
                 .weight_in = span->weight_out};
}

// A key on the straight line that leaves the curve's first or last key with its slope.
static key sloped_key(clip_fbx_curve from, bool last, double time) {
    const key *end = last ? &from.keys[from.count - 1] : from.keys;
    const key *span = end - (last && from.count > 1);
    const double slope = span->flags & STEP    ? 0
                         : span->flags & CUBIC ? (span < end ? span->slope_in : span->slope_out)
                                               : chord(span, span + (from.count > 1));
    return (key){.time = time, .value = end->value + slope * (time - end->time)};
}

// Gives a curve the keys that its extrapolation implies from 0 to `duration`.
static clip_fbx_curve extend(const clip_fbx *fbx, clip_bytes list, clip_fbx_curve from,
                             double duration) {
    const key first = from.keys[0], last = from.keys[from.count - 1];
    const double period = last.time - first.time;
    const beyond pre = read_beyond(fbx, list, "Pre-Extrapolation", first.time, period);
    const beyond post = read_beyond(fbx, list, "Post-Extrapolation", duration - last.time, period);
    if (!pre.type && !post.type) {
        return from;
    }
    if (!((pre.cycles + post.cycles) * (double)from.count <= MOST_REPEATED_KEYS)) {
        clip_import_warn(fbx->import, "a curve repeats too often, and is played once");
        return from;
    }
    const size_t count = (size_t)(pre.cycles + 1 + post.cycles) * from.count + 2;
    clip_fbx_curve out = {.keys = clip_import_alloc(fbx->import, count, sizeof(key))};
    if (!out.keys) {
        return from;
    }
    if (pre.type == 'K') {
        out.keys[out.count++] = sloped_key(from, false, 0);
    }
    for (int cycle = -(int)pre.cycles; cycle <= (int)post.cycles; cycle++) {
        const int type = cycle < 0 ? pre.type : post.type;
        for (size_t i = 0; i < from.count; i++) {
            key made = type == 'M' && cycle % 2 ? mirrored_key(from, i) : from.keys[i];
            made.value += type == 'A' ? cycle * (last.value - first.value) : 0;
            // One cycle starts exactly where the last ended, whatever rounding makes of the sum.
            made.time = cycle > -(int)pre.cycles && i == 0 ? out.keys[out.count - 1].time
                                                           : made.time + cycle * period;
            out.keys[out.count++] = made;
        }
    }
    if (post.type == 'K') {
        out.keys[out.count - 1].flags = 0;
        out.keys[out.count++] = sloped_key(from, true, duration);
    }
    return out;
}

clip_fbx_curve clip_fbx_read_curve(const clip_fbx *fbx, const clip_fbx_object *object, double start,
                                   double duration) {
    const clip_fbx_numbers ticks = clip_fbx_array(fbx, object->children, "KeyTime");
    const clip_fbx_numbers values = clip_fbx_array(fbx, object->children, "KeyValueFloat");
    clip_fbx_curve result = {.keys = clip_import_alloc(fbx->import, ticks.count, sizeof(key))};
    for (size_t i = 0; result.keys && i < ticks.count && i < values.count; i++) {
        const double time = (ticks.items[i] - start) / CLIP_FBX_TICKS_PER_SECOND;
        if (!isfinite(time + values.items[i]) || (i > 0 && ticks.items[i] < ticks.items[i - 1])) {
            clip_import_warn_unsound_keys(fbx->import);
            return (clip_fbx_curve){0};
        }
        result.keys[result.count++] = (key){.time = time, .value = values.items[i]};
    }
    read_attributes(fbx, object->children, &result);
    for (size_t i = 0; i < result.count; i++) {
        if ((result.keys[i].flags & (CUBIC | GIVEN_SLOPES)) == CUBIC) {
            result.keys[i].slope_out = automatic_slope(&result, i);
            if (i > 0) {
                result.keys[i - 1].slope_in = result.keys[i].slope_out;
            }
        }
    }
    return result.count ? extend(fbx, object->children, result, duration) : result;
}

static double bezier(double a, double b, double c, double d, double t) {
    const double u = 1 - t;
    return u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
}

// The last key that has been reached at a moment, or else the first.
static const key *key_at(clip_fbx_curve curve, clip_fbx_moment moment) {
    size_t low = 0;
    for (size_t high = curve.count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        const double time = curve.keys[middle].time;
        *((moment.before ? time < moment.time : time <= moment.time) ? &low : &high) = middle;
    }
    return &curve.keys[low];
}

double clip_fbx_evaluate(clip_fbx_curve curve, clip_fbx_moment moment) {
    const key *a = key_at(curve, moment), *b = a + 1;
    if (b == curve.keys + curve.count || moment.time <= a->time) {
        return a->value;
    }
    const double span = b->time - a->time, share = (moment.time - a->time) / span;
    if (a->flags & STEP) {
        return a->flags & STEP_AT_ONCE ? b->value : a->value;
    }
    if (!(a->flags & CUBIC) || share >= 1) {
        return a->value * (1 - share) + b->value * share;
    }
    double t = share; // Where the curve reaches this time. Weighted handles need a search.
    if (a->flags & (WEIGHTED_OUT | WEIGHTED_IN)) {
        t = 0.5;
        for (int i = 2; i < 30; i++) {
            t += ldexp(bezier(0, a->weight_out, 1 - a->weight_in, 1, t) < share ? 1 : -1, -i);
        }
    }
    return bezier(a->value, a->value + a->slope_out * a->weight_out * span,
                  b->value - a->slope_in * a->weight_in * span, b->value, t);
}

double clip_fbx_next_key(clip_fbx_curve curve, double time, bool *still) {
    const key *a = key_at(curve, (clip_fbx_moment){.time = time}), *b = a + 1;
    if (a->time > time) {
        return a->time;
    }
    if (b == curve.keys + curve.count) {
        return INFINITY;
    }
    const bool bends = a->flags & CUBIC && (a->slope_out != 0 || a->slope_in != 0);
    *still &= (a->flags & (STEP | STEP_AT_ONCE)) == STEP || (a->value == b->value && !bends);
    return b->time;
}
