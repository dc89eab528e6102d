#include "pixel/internal_format.h"
