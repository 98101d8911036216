"""The parts of the C scanner that are the same for every language."""

from __future__ import annotations

HEAD = """\
/* A scanner written by aut2code. As a program it reads UTF-8 from a file or standard input, prints
 * the line, the column, the name and the text of each token, and exits with 1 on an ERROR.
 *
 * From a parser:
 *     #define LEXER_NO_MAIN
 *     #include "scanner.c"
 *     struct lexer lexer;
 *     struct token token;
 *     lexer_start(&lexer, text, length);    (text[length] must be 0)
 *     while (next_token(&lexer, &token) != TOKEN_END) ...
 *     lexer_stop(&lexer);
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
"""

TYPES = """\
struct token {
    int kind;
    const char *text; /* points into the source */
    size_t length;
    size_t line, column; /* from 1; set by locate_token */
};

struct lexer {
    const unsigned char *text, *at, *end;
    const unsigned char *horizon; /* the furthest that a match has read in vain */
    unsigned char *tried;         /* a bit for each looping state and place */
    const unsigned char *waiting_end; /* of a match that was found behind an error */
    int waiting_kind;
    const unsigned char *counted;
    size_t line, column;
};

void lexer_start(struct lexer *lexer, const char *text, size_t length)
{
    const unsigned char *start = (const unsigned char *)text;
    struct lexer fresh = {start, start, start + length, start, NULL, NULL, 0, start, 1, 1};
    *lexer = fresh;
}

void lexer_stop(struct lexer *lexer)
{
    free(lexer->tried);
    lexer->tried = NULL;
}
"""

WAS_TRIED = """\
/* Text that is read again is never read twice in one state, so scanning takes linear time. */
static int was_tried(struct lexer *lexer, int loop, const unsigned char *p)
{
    size_t row = (size_t)(lexer->end - lexer->text) / 8 + 1, place = (size_t)(p - lexer->text);
    if (!lexer->tried && !(lexer->tried = calloc(LOOPS, row)))
        return 0;
    unsigned char *byte = lexer->tried + (size_t)loop * row + place / 8;
    int before = *byte >> place % 8 & 1;
    *byte |= (unsigned char)(1 << place % 8);
    return before;
}
"""

MATCH_START = """\
/* The kind of the longest match at p, and its end; or TOKEN_ERROR. */
static inline int longest_match(struct lexer *lexer, const unsigned char *p,
                                const unsigned char **end)
{
    int kind = TOKEN_ERROR;
    *end = p;"""

MATCH_END = """\
    if (p > lexer->horizon)
        lexer->horizon = p;
    return kind;
}
"""

NEXT_TOKEN = """\
static int is_space(long c)
{
    return (c >= 9 && c <= 13) || (c >= 28 && c <= 32) || c == 0x85 || c == 0xA0 || c == 0x1680
        || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 || c == 0x2029 || c == 0x202F
        || c == 0x205F || c == 0x3000;
}

static inline int found(struct lexer *lexer, struct token *token, int kind,
                        const unsigned char *start, const unsigned char *end)
{
    lexer->at = end;
    token->text = (const char *)start;
    token->length = (size_t)(end - start);
    return token->kind = kind;
}

/* Returns the token's kind. White space at which no token matches is skipped. */
int next_token(struct lexer *lexer, struct token *token)
{
    const unsigned char *p = lexer->at, *unmatched = NULL, *end = lexer->waiting_end;
    if (end) {
        lexer->waiting_end = NULL;
        if (lexer->waiting_kind != TOKEN_SKIPPED)
            return found(lexer, token, lexer->waiting_kind, p, end);
        p = end;
    }
    for (;;) {
        while (!unmatched && is_blank[*p])
            p++;
        int kind = longest_match(lexer, p, &end);
        if (kind != TOKEN_ERROR) {
            if (unmatched) {
                lexer->waiting_kind = kind;
                lexer->waiting_end = end;
                break;
            }
            if (kind != TOKEN_SKIPPED)
                return found(lexer, token, kind, p, end);
            p = end;
            continue;
        }
        if (p == lexer->end)
            break;
        long code;
        int length = decode(p, lexer->end, &code);
        if (is_space(code) && unmatched)
            break;
        if (!is_space(code) && !unmatched)
            unmatched = p;
        p += length;
    }
    return found(lexer, token, unmatched ? TOKEN_ERROR : TOKEN_END, unmatched ? unmatched : p, p);
}

/* Sets the line and the column. For tokens in order, all calls together read the text once. */
void locate_token(struct lexer *lexer, struct token *token)
{
    const unsigned char *start = (const unsigned char *)token->text;
    if (start < lexer->counted) {
        lexer->counted = lexer->text;
        lexer->line = lexer->column = 1;
    }
    while (lexer->counted < start) {
        long code;
        lexer->counted += decode(lexer->counted, lexer->end, &code);
        lexer->line += code == '\\n';
        lexer->column = code == '\\n' ? 1 : lexer->column + 1;
    }
    token->line = lexer->line;
    token->column = lexer->column;
}
"""

MAIN = r"""#ifndef LEXER_NO_MAIN
static void put_field(const char *text, size_t length, char after)
{
    const unsigned char *p = (const unsigned char *)text, *end = p + length;
    while (p < end) {
        long code;
        int size = decode(p, end, &code);
        if (code < 0)
            printf("\\x%02x", *p);
        else if (code == '\\' || code == '\t' || code == '\n' || code == '\r')
            printf("\\%c", code == '\t' ? 't' : code == '\n' ? 'n' : code == '\r' ? 'r' : '\\');
        else
            fwrite(p, 1, (size_t)size, stdout);
        p += size;
    }
    putchar(after);
}

/* All of the file, with plain line ends and a 0 after it; or NULL. */
static char *read_source(FILE *file, size_t *length)
{
    size_t size = 0, capacity = 1 << 15;
    char *text = NULL;
    do {
        char *larger = realloc(text, (capacity *= 2) + 1);
        if (!larger) {
            free(text);
            return NULL;
        }
        text = larger;
        size += fread(text + size, 1, capacity - size, file);
    } while (size == capacity);
    text[size] = 0;
    *length = 0;
    for (size_t i = strncmp(text, "\357\273\277", 3) ? 0 : 3; i < size; i++) {
        if (text[i] != '\r' || text[i + 1 + (text[i + 1] == '\r')] != '\n')
            text[(*length)++] = text[i] == '\r' ? LONE_RETURN : text[i];
    }
    text[*length] = 0;
    return text;
}

int main(int argc, char **argv)
{
    FILE *file = argc > 1 ? fopen(argv[1], "rb") : stdin;
    size_t length;
    char *text = file ? read_source(file, &length) : NULL;
    if (!text || ferror(file)) {
        perror(argc > 1 ? argv[1] : "standard input");
        free(text);
        return file && !ferror(file) ? 3 : 2;
    }
    fclose(file);
    struct lexer lexer;
    struct token token;
    int status = 0;
    lexer_start(&lexer, text, length);
    while (next_token(&lexer, &token) != TOKEN_END) {
        locate_token(&lexer, &token);
        printf("%zu\t%zu\t", token.line, token.column);
        put_field(token_names[token.kind].text, token_names[token.kind].length, '\t');
        put_field(token.text, token.length, '\n');
        status |= token.kind == TOKEN_ERROR;
    }
    lexer_stop(&lexer);
    free(text);
    return fflush(stdout) ? 2 : status;
}
#endif"""
