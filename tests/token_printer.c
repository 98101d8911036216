/* Prints tokens through a scanner's interface: from memory, or with a seed from random reads. */
#define LEXER_NO_MAIN
#include "scanner.c"

static size_t read_some(void *file, char *buffer, size_t size)
{
    size_t wanted = 1 + (size_t)rand() % 7;
    return fread(buffer, 1, wanted < size ? wanted : size, (FILE *)file);
}

int main(int argc, char **argv)
{
    static char text[1 << 20];
    struct lexer lexer;
    struct token token;
    if (argc > 1) {
        srand((unsigned)atoi(argv[1]));
        lexer_start_stream(&lexer, read_some, stdin);
    } else {
        lexer_start(&lexer, text, fread(text, 1, sizeof text - 1, stdin));
    }
    while (next_token(&lexer, &token) != TOKEN_END) {
        locate_token(&lexer, &token);
        printf("%zu %zu %s ", token.line, token.column, token_names[token.kind].text);
        for (size_t i = 0; i < token.length; i++)
            printf("%02x", (unsigned char)token.text[i]);
        putchar('\n');
    }
    lexer_stop(&lexer);
    return 0;
}
