/* The functions of win-iconv, which comes with GLib's source and has no header there. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void* iconv_t;
iconv_t iconv_open(const char* to, const char* from);
int iconv_close(iconv_t converter);
size_t iconv(iconv_t converter, char** input, size_t* inputLeft, char** output, size_t* outputLeft);

#ifdef __cplusplus
}
#endif
