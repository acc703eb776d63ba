// Numbers as they are typed on a command line. Unless a function says otherwise, every result
// is finite, even as a float.
#ifndef APP_CLI_NUMBERS_H
#define APP_CLI_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Reads decimal numbers with commas or spaces between them, as code has them too: "(1, 2, 0.5f)",
// "vec3(1, 2, 3)". Returns how many, or 0 if `text` is anything else or holds more than `capacity`.
size_t parse_numbers(const char *text, double *numbers, size_t capacity);

// The same, but "inf" may stand among them, and gives INFINITY.
size_t parse_distances(const char *text, double *numbers, size_t capacity);

// The same for angles, each in degrees unless it ends in "rad". It may also end in "deg" or a
// degree sign. `has_unit` says whether any had a unit.
size_t parse_angles(const char *text, double *degrees, size_t capacity, bool *has_unit);

// Reads a positive ratio: "16:9", "16/9" or "1.78".
bool parse_ratio(const char *text, double *ratio);

// Smaller lengths are too close to the limit of a float to compute with.
#define SMALLEST_LENGTH 1e-30

// Read one number; the second, one that is at least SMALLEST_LENGTH.
bool parse_number(const char *text, double *number);
bool parse_positive(const char *text, double *number);

enum { LARGEST_SIDE = 32768 };

// Reads two whole numbers from `lowest` to LARGEST_SIDE, with one of the separators between them.
bool parse_whole_pair(const char *text, const char *separators, uint32_t lowest, uint32_t *first,
                      uint32_t *second);

// Reads one whole number from `lowest` to `highest`, which may be written as 1e6.
bool parse_whole(const char *text, uint32_t lowest, uint32_t highest, uint32_t *number);

// Reads up to eight hexadecimal digits, with or without "0x".
bool parse_hexadecimal(const char *text, uint32_t *number);

#endif
