// The syntax of .rules files. docs/language.md gives the meaning.
grammar Rules;

sourceFile : declaration* EOF ;

declaration
  : importDecl | exportDecl | sortDecl | symbolDecl | predicateDecl | caseDecl | ruleDecl
  | rulesetDecl | reverseDecl | strategyDecl | extendDecl | tidyDecl | meaningDecl | testDecl | languageDecl
  ;

importDecl : IMPORT (name | STRING) (AS name)? SEMICOLON ;
exportDecl : EXPORT name (COMMA name)* SEMICOLON ;

sortDecl : SORT sortSpec (COMMA sortSpec)* SEMICOLON ;
sortSpec : name attributeList? ;

symbolDecl : SYMBOL symbolSpec (COMMA symbolSpec)* SEMICOLON ;
symbolSpec : name (SLASH NUMBER | parameters? COLON name)? attributeList? ;

attributeList : '[' attribute (COMMA attribute)* ']' ;
attribute : name (name | NUMBER | STRING)* ;

predicateDecl : PREDICATE name arguments attributeList? conditions? SEMICOLON ;
arguments : OPEN term (COMMA term)* CLOSE ;

// One case, or the sorts.
caseDecl
  : (FUNCTION | VIEW) name arguments? attributeList? (EQUALS term conditions? | COLON name)
    SEMICOLON
  ;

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
  : ruleDecl
  | GIVEN term conditions? SEMICOLON
  | ORACLE (VARIABLE | OPEN VARIABLE (COMMA VARIABLE)* CLOSE) EQUALS term conditions? SEMICOLON
  | TARGET term assumptions? SEMICOLON
  | (VIA | THEN) choice SEMICOLON
  ;

strategyDecl : STRATEGY name parameters? attributeList? EQUALS choice SEMICOLON ;
parameters : OPEN name (COMMA name)* CLOSE ;
choice : sequence ('|' sequence)* ;
sequence : guarded (THEN guarded)* ;
guarded : (WHEN term conditions? DO)? (search | simple (COMMA simple)*) (AS STRING)? ;
search : SEARCH term conditions? VIA simple (COMMA simple)* WITHIN NUMBER (MINIMIZING term)? ;
simple : name (OPEN choice CLOSE)? | OPEN choice CLOSE ;

extendDecl : EXTEND name ('{' member* '}' | EQUALS choice SEMICOLON) ;
tidyDecl : TIDY name SEMICOLON ;
// The term is an equation.
meaningDecl : MEANING term conditions? SEMICOLON ;

testDecl : TEST (name COLON)? term IMPLIES term conditions? SEMICOLON ;

languageDecl : LANGUAGE name '{' translation* '}' ;
translation : text EQUALS text SEMICOLON ;
text : STRING+ ;

conditions : IF guard (COMMA guard)* ;
guard : term (AS STRING)? ;
assumptions : ASSUMING term (COMMA term)* ;

// Whether f(x) is a call or a product, and whether `and` is an operator, depends
// on the declarations. So a term or a guard is parsed as a flat row of operands,
// and precedence is applied once names are known.
term : operand ((arithmetic | relation) operand | adjacent)* ;
arithmetic : PLUS | MINUS | TIMES | SLASH | OBELUS | POWER ;
relation : COMPARISON | EQUALS | BINDS ;
operand : (PLUS | MINUS)* (NUMBER | STRING | VARIABLE | SIGN | square | name | group) SUPERSCRIPT? ;
adjacent
  : ( NUMBER | STRING | VARIABLE | SIGN | square | group | NAME | PREDICATE | LANGUAGE | SEARCH
    | WITHIN | EXPORT | SORT | FUNCTION | VIEW | EXTEND | TIDY | MINIMIZING | MEANING
    ) SUPERSCRIPT?
  ;
// An optional part or a list.
square : '[' (element (COMMA element)*)? ']' ;
element : DOTS? term ;
group : OPEN term (COMMA term)* body? CLOSE ;
body : COLON term (COMMA term)* ;

// No word is reserved.
name
  : NAME | IMPORT | SYMBOL | RULE | RULESET | REVERSE | STRATEGY | TEST | USE | CALC | GIVEN
  | ORACLE | TARGET | VIA | THEN | IF | ASSUMING | WHEN | DO | AS | PREDICATE | LANGUAGE | SEARCH
  | WITHIN | EXPORT | SORT | FUNCTION | VIEW | EXTEND | TIDY | MINIMIZING | MEANING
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
EXPORT : 'export' ;
SORT : 'sort' ;
FUNCTION : 'function' ;
VIEW : 'view' ;
EXTEND : 'extend' ;
TIDY : 'tidy' ;
MEANING : 'meaning' ;
MINIMIZING : 'minimizing' ;

SEMICOLON : ';' ;
COLON : ':' ;
COMMA : ',' ;
DOTS : '..' ;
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
VARIABLE : '?' Word? ;
NAME : Word ('::' Word)* ;
SIGN : Sign+ ;
STRING : ["\u201C] ~["\u201D\n]* ["\u201D] ;

COMMENT : '//' ~[\n]* -> channel(HIDDEN) ;
SPACE : [\t-\r \u00A0\u00AD\u2000-\u200F\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;
OTHER : . ;

// These classes are those of runtime/support/Unicode.cpp and runtime/term/Templates.cpp.
fragment Word : NameStart (NamePart | Index)* ;
fragment Sign
  : [@$%&!\u00AC\u00B0\u2020\u2021\u2190\u2191\u2193-\u2211\u2213-\u2218\u221A-\u225F\u2261-\u2263]
  | [\u2266-\u22C4\u22C6-\u22FF\u2A00-\u2AFF]
  ;
fragment Minus : [\-\u2010-\u2015\u2212] ;
fragment Index : '_{' ' '* (NamePart | [(-/^]) (NamePart | [ (-/^])* '}' ;
fragment NamePart : NameStart | ['0-9\u0300-\u036F\u2080-\u209C] ;
fragment NameStart
  : [A-Z_a-z\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02AF\u0370-\u1FFF\u2100-\u214F\u3040-\uD7FF]
  | [\u{1D400}-\u{1D7CB}]
  ;
