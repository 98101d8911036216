%option noyywrap nounput noinput main 8bit stack noyy_top_state
%x COMMENT STRING
%{
#include "emit.h"
%}
DIGIT [0-9]
%%
let|print|[=;()+*]  emit(yytext, yytext);
{DIGIT}+(\.{DIGIT}+)?  emit("NUMBER", yytext);
"<="  emit("LE", yytext);
[A-Za-z_]([A-Za-z_]|{DIGIT})*  emit("NAME", yytext);
<INITIAL,COMMENT>"(*"  advance(yytext); yy_push_state(COMMENT);
\"  emit("QUOTE", yytext); yy_push_state(STRING);
[ \t\n]+  advance(yytext);
<COMMENT>"*)"  advance(yytext); yy_pop_state();
<COMMENT>[^(*]+|.  advance(yytext);
<STRING>[^"\\]+  emit("TEXT", yytext);
<STRING>\\["\\nt]  emit("ESCAPE", yytext);
<STRING>\"  emit("UNQUOTE", yytext); yy_pop_state();
<COMMENT,STRING><<EOF>>  emit("ERROR", ""); yyterminate();
<*>.  emit("ERROR", yytext);
