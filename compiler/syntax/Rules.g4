// The syntax of .rules files. docs/language.md gives the meaning.
grammar Rules;

sourceFile : declaration* EOF ;

declaration
  : importDecl | symbolDecl | ruleDecl | rulesetDecl | reverseDecl | strategyDecl | testDecl
  ;

importDecl : IMPORT (name | STRING) SEMICOLON ;

symbolDecl : SYMBOL symbolSpec (COMMA symbolSpec)* SEMICOLON ;
symbolSpec : name (SLASH NUMBER)? attributeList? ;

attributeList : '[' attribute (COMMA attribute)* ']' ;
attribute : name name? ;

ruleDecl : RULE name COLON term ARROW term conditions? (ASSUMING guardList)? SEMICOLON ;

rulesetDecl : RULESET name attributeList? '{' member* '}' ;
member
  : ruleDecl
  | USE name (COMMA name)* SEMICOLON
  | CALC arithmetic (COMMA arithmetic)* SEMICOLON
  ;

// Which clauses there are, and in which order, is checked after parsing.
reverseDecl : REVERSE RULESET name attributeList? '{' clause* '}' ;
clause
  : GIVEN term conditions? SEMICOLON
  | ORACLE (VARIABLE | OPEN VARIABLE (COMMA VARIABLE)* CLOSE) '=' term conditions? SEMICOLON
  | TARGET term (ASSUMING guardList)? SEMICOLON
  | (VIA | THEN) choice SEMICOLON
  ;

strategyDecl : STRATEGY name attributeList? '=' choice SEMICOLON ;
choice : sequence ('|' sequence)* ;
sequence : guarded (THEN guarded)* ;
guarded : (WHEN term conditions? DO)? simple (COMMA simple)* (AS STRING)? ;
simple : name (OPEN choice CLOSE)? | OPEN choice CLOSE ;

testDecl : TEST name COLON term '=>' term conditions? SEMICOLON ;

conditions : IF guardList ;
guardList : guard (COMMA guard)* ;
guard : term (COMPARISON term)? ;

// Whether f(x) is a call or a product depends on the declarations, and that
// decides what a following ^ applies to. So a term is parsed as a flat row of
// operands, and precedence is applied once names are known.
term : operand (arithmetic operand | adjacent)* ;
arithmetic : PLUS | MINUS | TIMES | SLASH | OBELUS | POWER ;
operand : (PLUS | MINUS)* (NUMBER | VARIABLE | '[' VARIABLE ']' | name | group) SUPERSCRIPT? ;
adjacent : (NAME | VARIABLE | group) SUPERSCRIPT? ;
group : OPEN term (COMMA term)* CLOSE ;

// No word is reserved.
name
  : NAME | IMPORT | SYMBOL | RULE | RULESET | REVERSE | STRATEGY | TEST | USE | CALC | GIVEN
  | ORACLE | TARGET | VIA | THEN | IF | ASSUMING | WHEN | DO | AS
  ;

IMPORT : 'import' ;
SYMBOL : 'symbol' ;
RULE : 'rule' ;
RULESET : 'ruleset' ;
REVERSE : 'reverse' ;
STRATEGY : 'strategy' ;
TEST : 'test' ;
USE : 'use' ;
CALC : 'calc' ;
GIVEN : 'given' ;
ORACLE : 'oracle' ;
TARGET : 'target' ;
VIA : 'via' ;
THEN : 'then' ;
IF : 'if' ;
ASSUMING : 'assuming' ;
WHEN : 'when' ;
DO : 'do' ;
AS : 'as' ;

SEMICOLON : ';' ;
COLON : ':' ;
COMMA : ',' ;
OPEN : '(' ;
CLOSE : ')' ;
ARROW : Minus '>' | '\u2192' ;
COMPARISON : '==' | '!=' | '<' | '<=' | '>' | '>=' | '\u2260' | '\u2264' | '\u2265' ;
PLUS : '+' ;
MINUS : Minus ;
TIMES : [*\u00B7\u00D7\u2219\u22C5] ;
SLASH : '/' ;
OBELUS : '\u00F7' ;
POWER : '^' | '**' | '^^^' ;
SUPERSCRIPT : '\u207B'? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+ ;

NUMBER : [0-9]+ | [0-9]* '.' [0-9]+ ;
VARIABLE : '?' NAME ;
NAME : NameStart (NamePart | Index)* ;
STRING : ["\u201C] ~["\u201D\n]* ["\u201D] ;

COMMENT : '//' ~[\n]* -> channel(HIDDEN) ;
SPACE : [\t-\r \u00A0\u00AD\u2000-\u200F\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;
OTHER : . ;

// These classes are those of runtime/text/Unicode.cpp.
fragment Minus : [\-\u2010-\u2015\u2212] ;
fragment Index : '_{' ' '* (NamePart | [(-/^]) (NamePart | [ (-/^])* '}' ;
fragment NamePart : NameStart | ['0-9\u0300-\u036F\u2080-\u209C] ;
fragment NameStart
  : [A-Z_a-z\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02AF\u0370-\u1FFF\u2100-\u214F\u3040-\uD7FF]
  | [\u{1D400}-\u{1D7CB}]
  ;
