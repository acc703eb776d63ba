// Single numbers and angles.
#ifndef CLIPSPACE_MATH_SCALAR_H
#define CLIPSPACE_MATH_SCALAR_H

#include <clipspace/math/types.h>

#include <float.h>
#include <math.h>

#define CLIP_PI 3.14159265358979323846

// Neither infinite nor a NaN. MinGW's own isfinite draws a conversion warning for a double.
static inline bool clip_is_finite(double value) {
    return fabs(value) <= DBL_MAX;
}

// Every angle in the library is in radians.
static inline double clip_radians(double degrees) {
    return degrees * (CLIP_PI / 180);
}

static inline double clip_degrees(double radians) {
    return radians * (180 / CLIP_PI);
}

// The same direction as an angle from -pi to pi.
static inline double clip_wrap_angle(double angle) {
    return remainder(angle, 2 * CLIP_PI);
}

// The number from `least` to `most` that is nearest to `value`.
static inline float clip_clamp(float value, float least, float most) {
    return value < least ? least : value > most ? most : value;
}

// a at t = 0 and b at t = 1, both exactly; t is not clamped.
static inline float clip_lerp(float a, float b, float t) {
    return a * (1 - t) + b * t;
}

// The t at which clip_lerp gives `value`; 0 if a equals b.
static inline float clip_inverse_lerp(float a, float b, float value) {
    return a == b ? 0 : (value - a) / (b - a);
}

// 0 up to `from`, 1 beyond `to`, and a smooth curve between, as in GLSL. Equal ends make a step.
static inline float clip_smoothstep(float from, float to, float value) {
    const float t =
        from == to ? (float)(value >= to) : clip_clamp(clip_inverse_lerp(from, to, value), 0, 1);
    return t * t * (3 - 2 * t);
}

// -1, 0 or 1.
static inline float clip_sign(float value) {
    return (float)((value > 0) - (value < 0));
}

#endif
