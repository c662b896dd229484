#include "io/read/span.h"

#include <stdio.h>

size_t tvs_span_place_among(tvs_span span, const char *words)
{
    for (size_t place = 0; *words; place++) {
        const size_t size = strcspn(words, " ");
        size_t same = 0;
        while (same < size && size == tvs_span_size(span) &&
               tvs_lower(span.begin[same]) == words[same])
            same++;
        if (same == size)
            return place;
        words += size + (words[size] == ' ');
    }
    return TVS_NOT_AMONG;
}

bool tvs_span_is_text(tvs_span span)
{
    while (span.begin < span.end && !tvs_is_control(*span.begin))
        span.begin++;
    return span.begin == span.end;
}

tvs_excerpt tvs_span_quote(tvs_span span)
{
    tvs_excerpt excerpt = {"\""};
    char *out = excerpt.text + 1;
    const char *const full = excerpt.text + sizeof excerpt.text - sizeof "\\xFF...\"";
    for (; span.begin < span.end && out <= full; span.begin++) {
        const unsigned char c = (unsigned char)*span.begin;
        if (c >= ' ' && c <= '~')
            *out++ = (char)c;
        else
            out += snprintf(out, sizeof "\\xFF", "\\x%02X", c);
    }
    snprintf(out, sizeof "...\"", "%s\"", span.begin < span.end ? "..." : "");
    return excerpt;
}
