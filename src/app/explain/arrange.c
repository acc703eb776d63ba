// Twelve numbers are the top three rows, in one of four orders; nine are the upper left.
#include "explain/arrange.h"

// Which number goes in this row and column.
static size_t index_of(size_t count, number_order order, size_t row, size_t column) {
    const size_t rows = count == 16 ? 4 : 3, columns = count / rows;
    switch (order) {
    case ORDER_ROWS:
        return row * columns + column;
    case ORDER_COLUMNS:
        return column * rows + row;
    case ORDER_ORIGIN_LAST:
        return column < 3 ? row * 3 + column : 9 + row;
    default:
        return column < 3 ? 3 + row * 3 + column : row;
    }
}

estimated_matrix arrange(const written_numbers *numbers, number_order order) {
    const size_t rows = numbers->count == 16 ? 4 : 3, columns = numbers->count / rows;
    estimated_matrix m;
    for (size_t row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            m.rows[row].e[column] =
                row < rows && column < columns
                    ? numbers->entries[index_of(numbers->count, order, row, column)]
                    : exactly(row == column);
        }
    }
    return m;
}

bool order_fits(const pasted_matrix *pasted, number_order order) {
    const written_numbers *numbers = &pasted->numbers;
    const text_notation *notation = &pasted->notation;
    if (numbers->count != 12) {
        return order == ORDER_ROWS || order == ORDER_COLUMNS;
    }
    if (notation->origin_last) {
        return order == ORDER_ORIGIN_LAST;
    }
    // Three groups of four are rows even in a mat3x4, which is how shaders store them.
    if (numbers->group == 4) {
        return order == ORDER_ROWS;
    }
    if (notation->claim == CLAIM_FIXED && notation->layout == LAYOUT_COLUMNS) {
        return order == ORDER_COLUMNS;
    }
    if (numbers->nine_and_three) {
        return order == ORDER_ORIGIN_LAST;
    }
    return numbers->group != 3 || order == ORDER_COLUMNS || order == ORDER_ORIGIN_LAST;
}

matrix_layout layout_of(number_order order) {
    return order == ORDER_COLUMNS ? LAYOUT_COLUMNS : LAYOUT_ROWS;
}
