#include "fileformat/files.h"
