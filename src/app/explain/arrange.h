// The ways in which a list of 16, 12 or 9 numbers can fill a 4x4 matrix.
#ifndef APP_EXPLAIN_ARRANGE_H
#define APP_EXPLAIN_ARRANGE_H

#include "explain/paste.h"

typedef enum number_order {
    ORDER_ROWS,
    ORDER_COLUMNS,
    ORDER_ORIGIN_LAST,  // Of twelve: the 3x3 part by row, and then the last column.
    ORDER_ORIGIN_FIRST, // Of twelve: the last column, and then the 3x3 part by row.
    ORDER_COUNT,
} number_order;

// What is missing comes from the identity.
estimated_matrix arrange(const written_numbers *numbers, number_order order);

// Whether the brackets and lines of the text leave that order open.
bool order_fits(const pasted_matrix *pasted, number_order order);

matrix_layout layout_of(number_order order);

#endif
