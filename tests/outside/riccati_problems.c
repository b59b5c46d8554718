/* Public problems. */
#include "outside.h"
