// Private: growable arrays. They keep their memory when emptied, so a frame that is no larger than
// the last allocates nothing.
#ifndef CLIPSPACE_CORE_ARRAY_H
#define CLIPSPACE_CORE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define CLIP_COUNT(array) (sizeof(array) / sizeof *(array))

// A zeroed array is empty; free(array.items) releases it.
// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define CLIP_ARRAY(type)                                                                           \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
// NOLINTEND(bugprone-macro-parentheses)

// Makes room for `wanted` items in all. False if there is no memory; the array is then unchanged.
#define CLIP_RESERVE(array, wanted)                                                                \
    ((wanted) <= (array).capacity ||                                                               \
     ((array).items =                                                                              \
          clip_array_grow((array).items, &(array).capacity, (wanted), sizeof *(array).items),      \
      (wanted) <= (array).capacity))

// Appends a value. False if there is no memory.
#define CLIP_PUSH(array, ...)                                                                      \
    (CLIP_RESERVE(array, (array).count + 1) &&                                                     \
     ((array).items[(array).count++] = (__VA_ARGS__), true))

// Lengthens the array to at least `wanted` items, the new ones zeroed. False if there is no memory.
#define CLIP_EXTEND(array, wanted)                                                                 \
    ((wanted) <= (array).count ||                                                                  \
     (CLIP_RESERVE(array, wanted) && (memset((array).items + (array).count, 0,                     \
                                             ((wanted) - (array).count) * sizeof *(array).items),  \
                                      (array).count = (wanted), true)))

// Returns the grown block and raises *capacity, or without memory returns `items` and leaves
// *capacity unchanged.
void *clip_array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size);

#endif
