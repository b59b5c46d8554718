/* Test problems. */
#include "../common/rectangle.h"
