/* A small language that uses most of Bison's syntax. */
%{
#include <stdio.h>
static const char *closer = "%}"; /* %} */
%}
%require "3.2"
%define api.value.type {struct { int number; }}
%define parse.error detailed
%define api.pure
%name-prefix="st_"
%pure_parser
%param {int *depth} {void *scanner}
%code requires { typedef struct { char brace; } state; }
%union value { int number; std::map<int, int> *map; }
%destructor { free($$); } <*> <> NAME
%token <std::pair<int, std::function<auto() -> int>>> NAME 300 _("name")
%token IF "if" ELSE "else" ARROW 0x12D "->"
%token END 0 "end of file"
%type <number> sum.expr block-body
%precedence "if"
%precedence "else"
%left '+' '-'
%right NEG
%expect 0
%start program

%%

program: block-body
block-body: %empty | block-body statement
statement[result]
  : NAME[target] "->" sum.expr ';' { set($target, '}', "\"{"); }
  | "if" sum.expr ':' statement %prec "if"
  | IF sum.expr ':' statement ELSE statement
  | '{' <number>{ $$ = ++*depth; }[level] block-body '}' { --*depth; // }
    }
  | error '\n'
  ;
%token NUMBER;
sum.expr: sum.expr '+' sum.expr | sum.expr '\055' sum.expr ;
  | '-' sum.expr %prec NEG { $$ = -1'000 * length(R"x(})")x"); }
  | NUMBER

%%
Unbalanced { " ' text is fine here.
