%option noyywrap nounput noinput main 8bit
%{
#include "emit.h"
%}
%%
[{}\[\]:,]|true|false|null  emit(yytext, yytext);
\"([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*\"  emit("STRING", yytext);
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][-+]?[0-9]+)?  emit("NUMBER", yytext);
[ \t\n]+  advance(yytext);
.  emit("ERROR", yytext);
