// Private: see the file that this includes.
#include <clipspace/core/platform/advice.h>
