/* == decode == */
/* The length of the UTF-8 character at p, or 1 for a bad byte, whose code is -1. */
static int decode(const unsigned char *p, const unsigned char *end, long *code)
{
    static const long least[] = {0, 0, 0x80, 0x800, 0x10000};
    int length = *p < 0x80 ? 1 : *p < 0xC0 ? 0 : *p < 0xE0 ? 2 : *p < 0xF0 ? 3 : *p < 0xF8 ? 4 : 0;
    long value = length == 1 ? *p : *p & (0x7F >> length);
    int read = 1;
    for (; read < length && read < end - p && (p[read] & 0xC0) == 0x80; read++)
        value = value << 6 | (p[read] & 0x3F);
    int is_surrogate = value >= 0xD800 && value <= 0xDFFF;
    *code = read == length && value >= least[length] && value <= 0x10FFFF && !is_surrogate
        ? value : -1;
    return *code < 0 ? 1 : length;
}
