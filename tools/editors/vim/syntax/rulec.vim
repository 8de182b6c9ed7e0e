if exists('b:current_syntax')
  finish
endif

syntax keyword rulecDeclaration import symbol predicate rule ruleset reverse strategy test use calc
syntax keyword rulecDeclaration language export sort function view extend tidy minimizing meaning
syntax keyword rulecClause given oracle target via then if assuming when do as search within
syntax keyword rulecArrow and or not
syntax match rulecVariable /?\k*'*/
syntax match rulecNumber /\<\(0x\x\+\|\d\+\(\.\d\+\)\?\)/
syntax match rulecArrow /->\|=>\|:=\|\.\./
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
