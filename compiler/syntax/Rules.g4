// The syntax of .rules files. docs/language.md gives the meaning.
grammar Rules;

sourceFile : declaration* EOF ;

declaration
  : importDecl | symbolDecl | predicateDecl | ruleDecl | rulesetDecl | reverseDecl | strategyDecl
  | testDecl | languageDecl
  ;

importDecl : IMPORT (name | STRING) SEMICOLON ;

symbolDecl : SYMBOL symbolSpec (COMMA symbolSpec)* SEMICOLON ;
symbolSpec : name (SLASH NUMBER)? attributeList? ;

attributeList : '[' attribute (COMMA attribute)* ']' ;
attribute : name (name | NUMBER)* ;

predicateDecl : PREDICATE name group attributeList? conditions? SEMICOLON ;

ruleDecl
  : RULE name STRING? attributeList? COLON term (ARROW | IMPLIES) term conditions? assumptions?
    SEMICOLON
  ;

rulesetDecl : RULESET name attributeList? '{' member* '}' ;
member
  : ruleDecl
  | USE name (COMMA name)* attributeList? SEMICOLON
  | CALC calculation (COMMA calculation)* attributeList? SEMICOLON
  ;
calculation : arithmetic | COMPARISON | EQUALS | name ;

// Which clauses there are, and in which order, is checked after parsing.
reverseDecl : REVERSE RULESET name attributeList? '{' clause* '}' ;
clause
  : GIVEN term conditions? SEMICOLON
  | ORACLE (VARIABLE | OPEN VARIABLE (COMMA VARIABLE)* CLOSE) EQUALS term conditions? SEMICOLON
  | TARGET term assumptions? SEMICOLON
  | (VIA | THEN) choice SEMICOLON
  ;

strategyDecl : STRATEGY name parameters? attributeList? EQUALS choice SEMICOLON ;
parameters : OPEN name (COMMA name)* CLOSE ;
choice : sequence ('|' sequence)* ;
sequence : guarded (THEN guarded)* ;
guarded : (WHEN term conditions? DO)? (search | simple (COMMA simple)*) (AS STRING)? ;
search : SEARCH term conditions? VIA simple (COMMA simple)* WITHIN NUMBER ;
simple : name (OPEN choice CLOSE)? | OPEN choice CLOSE ;

testDecl : TEST name COLON term IMPLIES term conditions? SEMICOLON ;

languageDecl : LANGUAGE name '{' translation* '}' ;
translation : text EQUALS text SEMICOLON ;
text : STRING+ ;

conditions : IF term (COMMA term)* ;
assumptions : ASSUMING term (COMMA term)* ;

// Whether f(x) is a call or a product, and whether `and` is an operator, depends
// on the declarations. So a term or a guard is parsed as a flat row of operands,
// and precedence is applied once names are known.
term : operand ((arithmetic | relation) operand | adjacent)* ;
arithmetic : PLUS | MINUS | TIMES | SLASH | OBELUS | POWER ;
relation : COMPARISON | EQUALS | BINDS ;
operand : (PLUS | MINUS)* (NUMBER | VARIABLE | optional | name | group) SUPERSCRIPT? ;
adjacent
  : (NUMBER | VARIABLE | optional | NAME | PREDICATE | LANGUAGE | SEARCH | WITHIN | group)
    SUPERSCRIPT?
  ;
optional : '[' term ']' ;
group : OPEN term (COMMA term)* CLOSE ;

// No word is reserved.
name
  : NAME | IMPORT | SYMBOL | RULE | RULESET | REVERSE | STRATEGY | TEST | USE | CALC | GIVEN
  | ORACLE | TARGET | VIA | THEN | IF | ASSUMING | WHEN | DO | AS | PREDICATE | LANGUAGE | SEARCH
  | WITHIN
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
PREDICATE : 'predicate' ;
LANGUAGE : 'language' ;
SEARCH : 'search' ;
WITHIN : 'within' ;

SEMICOLON : ';' ;
COLON : ':' ;
COMMA : ',' ;
OPEN : '(' ;
CLOSE : ')' ;
ARROW : Minus '>' | '\u2192' ;
IMPLIES : '=>' ;
EQUALS : '=' ;
BINDS : ':=' ;
COMPARISON : '~' | '~~' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '\u2260' | '\u2264' | '\u2265' ;
PLUS : '+' ;
MINUS : Minus ;
TIMES : [*\u00B7\u00D7\u2219\u22C5] ;
SLASH : '/' ;
OBELUS : '\u00F7' ;
POWER : '^' | '**' | '^^^' ;
SUPERSCRIPT : '\u207B'? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+ ;

NUMBER : [0-9]+ | [0-9]* '.' [0-9]+ | '0x' [0-9A-Fa-f]+ ;
VARIABLE : '?' NAME? ;
NAME : NameStart (NamePart | Index)* ;
STRING : ["\u201C] ~["\u201D\n]* ["\u201D] ;

COMMENT : '//' ~[\n]* -> channel(HIDDEN) ;
SPACE : [\t-\r \u00A0\u00AD\u2000-\u200F\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;
OTHER : . ;

// These classes are those of runtime/support/Unicode.cpp.
fragment Minus : [\-\u2010-\u2015\u2212] ;
fragment Index : '_{' ' '* (NamePart | [(-/^]) (NamePart | [ (-/^])* '}' ;
fragment NamePart : NameStart | ['0-9\u0300-\u036F\u2080-\u209C] ;
fragment NameStart
  : [A-Z_a-z\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02AF\u0370-\u1FFF\u2100-\u214F\u3040-\uD7FF]
  | [\u{1D400}-\u{1D7CB}]
  ;
