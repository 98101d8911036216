%option noyywrap nounput noinput main 8bit
%{
#include "emit.h"
%}
%%
if|else|while|return|[(){};,=]  emit(yytext, yytext);
int|float|char|void  emit("TYPE", yytext);
[A-Za-z_][A-Za-z0-9_]*  emit("NAME", yytext);
[0-9]+|0[xX][0-9a-fA-F]+  emit("INTEGER", yytext);
[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?  emit("REAL", yytext);
\"([^"\\\n]|\\.)*\"  emit("STRING", yytext);
[<>]=?|[=!]=  emit("COMPARE", yytext);
[-+*/%!]|&&|"||"|"++"|--  emit("OPERATOR", yytext);
"//".*|"/*"([^*]|\*+[^*/])*\*+"/"  emit("COMMENT", yytext);
[ \t\n]+  advance(yytext);
.  emit("ERROR", yytext);
