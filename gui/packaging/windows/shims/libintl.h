/* GLib can't be built without gettext. Nobody sees its messages, so they stay as they are written. */
#pragma once

#define LC_MESSAGES 1729

#define gettext(text) ((char*)(text))
#define dgettext(domain, text) gettext(text)
#define dcgettext(domain, text, category) gettext(text)
#define ngettext(one, many, n) gettext((n) == 1 ? (one) : (many))
#define dngettext(domain, one, many, n) ngettext(one, many, n)
static inline char* textdomain(const char* domain) { return (char*)(domain ? domain : "messages"); }
static inline char* bindtextdomain(const char* domain, const char* folder) { return (char*)folder; }
static inline char* bind_textdomain_codeset(const char* domain, const char* codeset) { return (char*)codeset; }
