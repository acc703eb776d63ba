// Holds the child's program, which the assembler copies from the file CLIPSPACE_CHILD_PROGRAM.
#include "child.h"

#ifdef __APPLE__
#define SECTION ".section __TEXT,__const\n"
#define END_SECTION ".text\n"
#define LABEL(name) ".globl _" name "\n.private_extern _" name "\n_" name ":\n"
#else
#define SECTION ".pushsection .rodata\n"
#define END_SECTION ".popsection\n"
#define LABEL(name) ".globl " name "\n.hidden " name "\n" name ":\n"
#endif

// clang-format off
__asm__(SECTION
        LABEL("clip_child_program_start")
        ".incbin \"" CLIPSPACE_CHILD_PROGRAM "\"\n"
        LABEL("clip_child_program_end")
        ".byte 0\n"
        END_SECTION);
// clang-format on

extern const uint8_t clip_child_program_start[], clip_child_program_end[];

clip_bytes clip_child_program(void) {
    const uintptr_t start = (uintptr_t)clip_child_program_start;
    return (clip_bytes){clip_child_program_start, (uintptr_t)clip_child_program_end - start};
}
