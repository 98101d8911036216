/* Lets a flex scanner print what aut-lex prints. Columns count characters, not bytes. */
#include <stdio.h>

static int line = 1, column = 1;

static void advance(const char *text)
{
    for (; *text; text++) {
        line += *text == '\n';
        column = *text == '\n' ? 1 : column + ((*text & 0xC0) != 0x80);
    }
}

static void emit(const char *name, const char *text)
{
    printf("%d\t%d\t%s\t", line, column, name);
    for (const char *p = text; *p; p++) {
        if (*p == '\\' || *p == '\t' || *p == '\n')
            printf("\\%c", *p == '\t' ? 't' : *p == '\n' ? 'n' : '\\');
        else
            putchar(*p);
    }
    putchar('\n');
    advance(text);
}
