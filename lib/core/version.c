#include <tvseg/core.h>

#define TEXT(token) #token
#define DOTTED(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

int tvseg_version(void)
{
    return TVSEG_VERSION;
}

const char *tvseg_version_string(void)
{
    return DOTTED(TVSEG_VERSION_MAJOR, TVSEG_VERSION_MINOR, TVSEG_VERSION_PATCH);
}
