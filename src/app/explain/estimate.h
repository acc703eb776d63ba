// Numbers that are known only as well as they were printed, and arithmetic that keeps track of it.
#ifndef APP_EXPLAIN_ESTIMATE_H
#define APP_EXPLAIN_ESTIMATE_H

#include <math.h>
#include <stdbool.h>

// The true number lies within `error` of `value`, to first order.
typedef struct estimate {
    double value, error;
} estimate;

static inline estimate exactly(double value) {
    return (estimate){value, 0};
}

static inline estimate negated(estimate a) {
    return (estimate){-a.value, a.error};
}

static inline estimate plus(estimate a, estimate b) {
    return (estimate){a.value + b.value, a.error + b.error};
}

static inline estimate minus(estimate a, estimate b) {
    return plus(a, negated(b));
}

static inline estimate times(estimate a, estimate b) {
    return (estimate){a.value * b.value, fabs(a.value) * b.error + fabs(b.value) * a.error};
}

// b must not be zero.
static inline estimate over(estimate a, estimate b) {
    const double value = a.value / b.value;
    return (estimate){value, (a.error + fabs(value) * b.error) / fabs(b.value)};
}

// Leaves room for the rounding of the few float operations that made the number.
static inline bool could_be(estimate a, double value) {
    return fabs(a.value - value) <= 4 * a.error;
}

// A row or a column; the functions below look only at its first three entries.
typedef struct estimate4 {
    estimate e[4];
} estimate4;

static inline estimate dot3(estimate4 a, estimate4 b) {
    return plus(plus(times(a.e[0], b.e[0]), times(a.e[1], b.e[1])), times(a.e[2], b.e[2]));
}

static inline estimate length3(estimate4 a) {
    const estimate square = dot3(a, a);
    const double length = sqrt(square.value);
    return (estimate){length, length > 0 ? square.error / (2 * length) : 0};
}

static inline bool is_zero3(estimate4 a) {
    return a.e[0].value == 0 && a.e[1].value == 0 && a.e[2].value == 0;
}

// Whether the two are at right angles, as far as can be told.
static inline bool perpendicular(estimate4 a, estimate4 b) {
    const estimate product = dot3(a, b);
    const double lengths = length3(a).value * length3(b).value;
    return fabs(product.value) <= product.error + 1e-5 * lengths;
}

// Column vectors; rows[i].e[j] is row i, column j.
typedef struct estimated_matrix {
    estimate4 rows[4];
} estimated_matrix;

static inline estimate4 column_of(const estimated_matrix *m, int j) {
    return (estimate4){{m->rows[0].e[j], m->rows[1].e[j], m->rows[2].e[j], m->rows[3].e[j]}};
}

static inline estimated_matrix transposed(const estimated_matrix *m) {
    return (estimated_matrix){{column_of(m, 0), column_of(m, 1), column_of(m, 2), column_of(m, 3)}};
}

// These two act on all four entries.

static inline estimate4 scaled(estimate4 a, estimate factor) {
    return (estimate4){{times(a.e[0], factor), times(a.e[1], factor), times(a.e[2], factor),
                        times(a.e[3], factor)}};
}

static inline estimate4 difference(estimate4 a, estimate4 b) {
    return (estimate4){{minus(a.e[0], b.e[0]), minus(a.e[1], b.e[1]), minus(a.e[2], b.e[2]),
                        minus(a.e[3], b.e[3])}};
}

estimated_matrix multiplied(const estimated_matrix *m, double factor);
estimated_matrix product_of(const estimated_matrix *a, const estimated_matrix *b);

bool is_singular(const estimated_matrix *m);

// m must not be singular.
estimated_matrix inverse_of(const estimated_matrix *m);

#endif
