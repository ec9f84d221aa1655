/* GLib can't be built without gettext. Nobody sees its messages, so they stay as they are written. */
#pragma once

#define LC_MESSAGES 1729

static inline char* gettext(const char* text) { return (char*)text; }
static inline char* dgettext(const char* domain, const char* text) { return (char*)text; }
static inline char* dcgettext(const char* domain, const char* text, int category) { return (char*)text; }
static inline char* ngettext(const char* one, const char* many, unsigned long n) {
  return (char*)(n == 1 ? one : many);
}
static inline char* dngettext(const char* domain, const char* one, const char* many, unsigned long n) {
  return ngettext(one, many, n);
}
static inline char* textdomain(const char* domain) { return (char*)(domain ? domain : "messages"); }
static inline char* bindtextdomain(const char* domain, const char* folder) { return (char*)folder; }
static inline char* bind_textdomain_codeset(const char* domain, const char* codeset) { return (char*)codeset; }
