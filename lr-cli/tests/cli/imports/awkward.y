/* Names and constructs that Bison takes and that Rust or grammar! would not. */
%{ #include "awkward.h" %}
%locations
%token SELF mut Token PLUS "+" _ NOTHING "" OVERRIDE "\342\200\256*/" UNUSED
%token END 0
%left '+' error
%left IDLE
%right NEG
%start type a_b ab

%%

type: self list { done(); } | error ';' | a_b '\n' | ab '\\';
self: SELF | mut | Token | _ | NOTHING | OVERRIDE | '"';
list: %empty | list item;
item: %empty | '(' { enter(); } sum.1 ')';
sum.1: sum.1 '+' sum.1 | sum.1 PLUS sum.1 | '-' sum.1 %prec NEG | 'x' | 'X' %prec UNUSED | endless;
a_b: '1';
ab: '2' | a-b;
a-b: '3';
endless: endless 'x';
lost: 'x';
