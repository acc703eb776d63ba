// The sections of the text report, each a column of named facts.
#ifndef APP_EXPLAIN_FACTS_H
#define APP_EXPLAIN_FACTS_H

#include "explain/figures.h"

enum { MATRIX_DIGITS = 6, FACT_DIGITS = 5, FACT_COLUMN = 19 };

void print_fact(const char *name, phrase fact);
void print_pose(camera_pose pose);

void print_projection_facts(const matrix_analysis *analysis);
void print_affine_facts(const matrix_analysis *analysis);
void print_pinhole_facts(const matrix_analysis *analysis);

#endif
