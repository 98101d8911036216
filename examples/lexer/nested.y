/* A parser for nested.txt, which runs each print statement as it comes. Build it with:
 *     grammar2nfa --tokens nested.txt | aut2code --lexer > scanner.c
 *     bison -o parser.c nested.y && cc -o parser parser.c
 */
%{
#define LEXER_NO_MAIN
#include "scanner.c"

static struct lexer lexer;
static struct token token;
static double variables[128]; /* by the first letter of the name */
static int yylex(void);
static void yyerror(const char *message);
%}

%define api.value.type {double}
%token LET PRINT NUMBER NAME LE TEXT UNKNOWN
%nonassoc LE
%left '+'
%left '*'

%%
program: %empty | program statement ';' { fflush(stdout); };
statement:
    LET NAME '=' value { variables[(int)$2] = $4; }
  | PRINT value { printf("%g\n", $2); }
  | PRINT '"' text '"' { putchar('\n'); };
text: %empty | text TEXT;
value:
    NUMBER
  | NAME { $$ = variables[(int)$1]; }
  | '(' value ')' { $$ = $2; }
  | value '+' value { $$ = $1 + $3; }
  | value '*' value { $$ = $1 * $3; }
  | value LE value { $$ = $1 <= $3; };
%%

static int yylex(void)
{
    char digits[64];
    switch (next_token(&lexer, &token)) {
    case TOKEN_END: return 0;
    case TOKEN_LET: return LET;
    case TOKEN_PRINT: return PRINT;
    case TOKEN_LE: return LE;
    case TOKEN_ERROR: return UNKNOWN;
    case TOKEN_NAME:
        yylval = token.text[0];
        return NAME;
    case TOKEN_NUMBER:
        snprintf(digits, sizeof digits, "%.*s", (int)token.length, token.text);
        yylval = atof(digits);
        return NUMBER;
    case TOKEN_TEXT:
        fwrite(token.text, 1, token.length, stdout);
        return TEXT;
    case TOKEN_ESCAPE:
        putchar(token.text[1] == 'n' ? '\n' : token.text[1] == 't' ? '\t' : token.text[1]);
        return TEXT;
    default: return token.text[0]; /* a sign stands for itself */
    }
}

static void yyerror(const char *message)
{
    locate_token(&lexer, &token);
    fprintf(stderr, "%zu:%zu: %s\n", token.line, token.column, message);
}

int main(void)
{
    lexer_start_file(&lexer, stdin);
    int status = yyparse();
    lexer_stop(&lexer);
    return status;
}
