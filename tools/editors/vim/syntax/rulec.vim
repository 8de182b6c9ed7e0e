if exists('b:current_syntax')
  finish
endif

syntax keyword rulecDeclaration import symbol rule ruleset reverse strategy test use calc
syntax keyword rulecClause given oracle target via then if assuming when do as
syntax match rulecVariable /?\k\+'*/
syntax match rulecNumber /\<\d\+\(\.\d\+\)\?/
syntax match rulecArrow /->\|=>/
syntax match rulecString /"[^"]*"/
syntax match rulecComment "//.*"
syntax match rulecDoc "///.*"

highlight default link rulecDeclaration Keyword
highlight default link rulecClause Conditional
highlight default link rulecVariable Identifier
highlight default link rulecNumber Number
highlight default link rulecArrow Operator
highlight default link rulecString String
highlight default link rulecComment Comment
highlight default link rulecDoc SpecialComment

let b:current_syntax = 'rulec'
