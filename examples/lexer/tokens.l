/* The rules of tokens.txt for flex. The program prints what aut-lex prints. */
%option noyywrap nounput noinput
%{
static int line = 1, column = 1;

static void emit(const char *token)
{
    printf("%d\t%d\t%s\t", line, column, token);
    for (const char *c = yytext; *c; c++) {
        if (*c == '\\')
            putchar('\\');
        putchar(*c);
    }
    putchar('\n');
    column += yyleng;
}
%}
LETTER  [A-Za-z_]
DIGIT   [0-9]
PLAIN   [ !#-\[\]-~]
%%
if|else|while|return|int|float                  emit(yytext);
"<"|"<="|">"|">="|"="|"=="|"!"|"!="             emit(yytext);
"+"|"++"|"-"|"->"|"*"|"/"|"&&"|"||"|[(){},;.]   emit(yytext);
{LETTER}({LETTER}|{DIGIT})*                     emit("NAME");
{DIGIT}+                                        emit("INTEGER");
{DIGIT}+"."{DIGIT}+([eE][+-]?{DIGIT}+)?         emit("REAL");
\"({PLAIN}|\\({PLAIN}|\"|\\))*\"                emit("STRING");
[ \t]                                           column++;
\n                                              { line++; column = 1; }
.                                               emit("ERROR");
%%
int main(void)
{
    return yylex();
}
