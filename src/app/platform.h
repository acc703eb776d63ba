// The little that the program itself does differently from one system to the next.
#ifndef APP_PLATFORM_H
#define APP_PLATFORM_H

#include <stdio.h>

// Standard input, to be read as bytes. If someone is typing it, `end_key` is set to the keys that
// end it, and otherwise to null.
FILE *open_standard_input(const char **end_key);

// Has a Windows console show UTF-8 until the program exits. Other terminals already do.
void use_utf8_console(void);

// A software driver allocates and frees tens of megabytes in each frame. glibc hands that back to
// the system every time, and faulting it in again can take longer than the drawing. This stops it.
void keep_freed_memory(void);

// Nearly half of a single picture's time goes on faulting in the driver's memory, 4 KiB at a time.
// This asks Linux for huge pages for the first 72 MiB of the heap. Call it before any thread
// starts.
void start_heap_in_huge_pages(void);

#endif
