/* == head == */
/* A recogniser written by aut2code. It reads UTF-8 words, one a line, and prints "accept" or
 * "reject", a tab and the word. It exits with 1 if it rejects any. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

enum { END = -1, UNKNOWN = -2 };

/* The part of a word that is still to be read. */
struct input {
    const char *at, *end;
};

/* == example == */
#include "decode.c"
#define PADDING " "
enum { EPSILON_IS_EMPTY_WORD = 1, SPACES_PART_SYMBOLS = 0, START = 0 };
static const struct { const char *text; size_t length; } symbols[] = {{"a", 1}, {NULL, 0}};
static const struct { long first, last; int symbol; } classes[] = {{98, 122, 0}};
static const struct { int final, next[1]; } states[] = {{1, {0}}};
#ifdef BY_BYTE

/* == next byte == */
static int next_symbol(struct input *in)
{
    return in->at < in->end ? (unsigned char)*in->at++ : END;
}

/* == example == */
#else

/* == read class == */
static int read_class(struct input *in)
{
    long code;
    int length = decode((const unsigned char *)in->at, (const unsigned char *)in->end, &code);
    for (size_t i = 0; i < sizeof classes / sizeof *classes; i++) {
        if (classes[i].first <= code && code <= classes[i].last) {
            in->at += length;
            return classes[i].symbol;
        }
    }
    return UNKNOWN;
}

/* == next by table == */
/* Reads the longest symbol that the input begins with, and returns its number. */
static int next_symbol(struct input *in)
{
    while (in->at < in->end) {
        size_t left = (size_t)(in->end - in->at), longest = 0;
        int found = UNKNOWN;
        for (int i = 0; symbols[i].text; i++) {
            size_t length = symbols[i].length;
            if (length > longest && length <= left && !memcmp(in->at, symbols[i].text, length)) {
                longest = length;
                found = i;
            }
        }
        in->at += longest;
        if (found == UNKNOWN)
            found = read_class(in);
        if (found != UNKNOWN || !SPACES_PART_SYMBOLS || *in->at++ != ' ')
            return found;
    }
    return END;
}

/* == example == */
#endif

/* == interpreter == */
static int accepts(struct input in)
{
    int state = START, symbol;
    while ((symbol = next_symbol(&in)) != END) {
        if (symbol == UNKNOWN || (state = states[state].next[symbol]) < 0)
            return 0;
    }
    return states[state].final;
}

/* == main == */
/* Prints the verdict on one line of input, and returns it. */
static int judge(const char *line, size_t length)
{
    while (length && line[length - 1] && strchr(PADDING, line[length - 1]))
        length--;
    struct input word = {line, line + length};
    if (EPSILON_IS_EMPTY_WORD && length == 2 && !memcmp(line, "\316\265", 2))
        word.at = word.end;
    int accepted = accepts(word);
    fputs(accepted ? "accept\t" : "reject\t", stdout);
    fwrite(line, 1, length, stdout);
    putchar('\n');
    return accepted;
}

int main(void)
{
    size_t length = 0, capacity = 64, words = 0;
    char *line = malloc(capacity);
    int status = 0, previous = 0, c;
#ifdef _WIN32
    _setmode(0, _O_BINARY);
    _setmode(1, _O_BINARY);
#endif
    while (line && ((c = getchar()) != EOF || length)) {
        if (c == '\r' || c == '\n' || c == EOF) {
            if (c != '\n' || previous != '\r') {
                status |= !judge(line, length);
                words++;
            }
            length = 0;
        } else {
            line[length++] = (char)c;
            if (!words && length == 3 && !memcmp(line, "\357\273\277", 3))
                length = 0; /* a byte-order mark */
            if (length == capacity)
                line = realloc(line, capacity *= 2);
        }
        previous = c;
    }
    if (!line || !words) {
        fputs(line ? "there are no words; give one a line\n" : "out of memory\n", stderr);
        status = line ? 2 : 3;
    }
    free(line);
    return fflush(stdout) ? 2 : status;
}
