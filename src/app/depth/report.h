// Prints the precision table, as text or as JSON.
#ifndef APP_DEPTH_REPORT_H
#define APP_DEPTH_REPORT_H

#include "depth/precision.h"

#include <cJSON.h>

// The shares that are indistinguishable or swapped, predicted beside measured.
void print_error_table(const precision_table *table);

// The gaps at --at, and the advice for --gap.
void print_gap_table(const precision_table *table);

// What logarithmic depth is, and what it costs.
void print_logarithmic_cost(void);

cJSON *json_precision(const precision_table *table);

#endif
