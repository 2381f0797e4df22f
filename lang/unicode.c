#include "lang/unicode.h"

typedef struct {
    uint32_t first, last;
} CodeRange;

#define IS_AMONG(code, ranges) is_among(code, ranges, sizeof(ranges) / sizeof *(ranges))

static bool is_among(uint32_t code, const CodeRange *ranges, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (ranges[i].first <= code && code <= ranges[i].last)
            return true;
    return false;
}

bool utf8_is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

bool unicode_is_scalar(uint32_t code) {
    return code < 0xD800 || (0xDFFF < code && code <= 0x10FFFF);
}

static size_t encoded_size(uint32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

Character utf8_decode(const char *bytes, size_t size) {
    const unsigned char first = (unsigned char)bytes[0];
    const Character single = {.code = first, .size = 1, .valid = first < 0x80};
    const size_t length = first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    if (first < 0xC0 || first >= 0xF8 || length > size)
        return single;
    uint32_t code = first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation(bytes[i]))
            return single;
        code = code << 6 | ((unsigned char)bytes[i] & 0x3FU);
    }
    if (encoded_size(code) != length || !unicode_is_scalar(code))
        return single;
    return (Character){.code = code, .size = length, .valid = true};
}

size_t utf8_encode(char bytes[static UTF8_LONGEST], uint32_t code) {
    static const unsigned char markers[] = {[2] = 0xC0, [3] = 0xE0, [4] = 0xF0};
    const size_t size = encoded_size(code);
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(markers[size] | code);
    return size;
}

bool unicode_is_control(uint32_t code) {
    static const CodeRange controls[] = {{0x00, 0x1F},     {0x7F, 0x9F},     {0x061C, 0x061C},
                                         {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x2069}};
    return IS_AMONG(code, controls);
}

size_t unicode_width(uint32_t code) {
    static const CodeRange combining[] = {
        {0x0300, 0x036F}, {0x0483, 0x0489}, {0x0591, 0x05BD}, {0x064B, 0x065F}, {0x1160, 0x11FF},
        {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x200B, 0x200D}, {0x2060, 0x2064}, {0x20D0, 0x20FF},
        {0x3099, 0x309A}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F}, {0xFEFF, 0xFEFF}};
    static const CodeRange wide[] = {{0x1100, 0x115F},   {0x2E80, 0x303E},   {0x3041, 0xA4CF},
                                     {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},
                                     {0xFF01, 0xFF60},   {0xFFE0, 0xFFE6},   {0x1F300, 0x1F64F},
                                     {0x1F680, 0x1F6FF}, {0x1F900, 0x1FAFF}, {0x20000, 0x3FFFD}};
    return IS_AMONG(code, combining) ? 0 : IS_AMONG(code, wide) ? 2 : 1;
}
