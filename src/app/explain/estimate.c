// Products, determinants and inverses of estimated matrices.
#include "explain/estimate.h"

#include <float.h>

estimated_matrix multiplied(const estimated_matrix *m, double factor) {
    estimated_matrix result;
    for (int row = 0; row < 4; row++) {
        result.rows[row] = scaled(m->rows[row], exactly(factor));
    }
    return result;
}

estimated_matrix product_of(const estimated_matrix *a, const estimated_matrix *b) {
    estimated_matrix product = {0};
    for (int i = 0; i < 64; i++) {
        const int row = i / 16, column = i / 4 % 4, k = i % 4;
        estimate *sum = &product.rows[row].e[column];
        *sum = plus(*sum, times(a->rows[row].e[k], b->rows[k].e[column]));
    }
    return product;
}

// The cofactor of an entry. `error` holds the sum of its terms' sizes instead.
static estimate cofactor(const estimated_matrix *m, int row, int column) {
    double a[3][3];
    for (int i = 0; i < 9; i++) {
        a[i / 3][i % 3] = m->rows[i / 3 + (i / 3 >= row)].e[i % 3 + (i % 3 >= column)].value;
    }
    estimate sum = {0};
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        const double with = a[0][i] * a[1][j] * a[2][k], against = a[0][i] * a[1][k] * a[2][j];
        sum = plus(sum, (estimate){with - against, fabs(with) + fabs(against)});
    }
    return (row + column) % 2 ? negated(sum) : sum;
}

// Zero if its terms cancel down to rounding.
static double determinant_of(const estimated_matrix *m) {
    estimate sum = {0};
    for (int column = 0; column < 4; column++) {
        sum = plus(sum, times(exactly(m->rows[0].e[column].value), cofactor(m, 0, column)));
    }
    return fabs(sum.value) <= 1e-13 * sum.error ? 0 : sum.value;
}

bool is_singular(const estimated_matrix *m) {
    return determinant_of(m) == 0;
}

estimated_matrix inverse_of(const estimated_matrix *m) {
    const double determinant = determinant_of(m);
    estimated_matrix inverse, rough = *m;
    for (int i = 0; i < 16; i++) {
        inverse.rows[i / 4].e[i % 4] = exactly(cofactor(m, i % 4, i / 4).value / determinant);
        // If m was itself made by inverting floats, each entry was rounded several times.
        estimate *entry = &rough.rows[i / 4].e[i % 4];
        entry->error = entry->value == 0 ? 0 : entry->error + 2 * FLT_EPSILON * fabs(entry->value);
    }
    // A small change D in m changes its inverse by -inverse * D * inverse.
    const estimated_matrix half = product_of(&inverse, &rough), whole = product_of(&half, &inverse);
    for (int i = 0; i < 16; i++) {
        inverse.rows[i / 4].e[i % 4].error = whole.rows[i / 4].e[i % 4].error;
    }
    return inverse;
}
