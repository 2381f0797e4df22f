" Vim syntax for gfs, the exact calculator.

if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax case match

" These words are special only where a statement starts; elsewhere they are names.
syntax match gfsStatement /\v%(%(^|;|<%(explain|latex|time)>)\s*)@40<=<%(prove|assert|identity|explain|latex|time|print|clear|load|save|use|help|vars|quit|exit)>%(\s*\=)@!/
syntax keyword gfsKeyword where for and or not
syntax keyword gfsConstant F L phi psi inf ans true false
syntax keyword gfsFunction sum prod direct closed seq if table plot list series guess recurrence
syntax keyword gfsFunction binomial delta floor ceil abs gcd lcm min max numerator denominator
syntax keyword gfsFunction factor sqrt digits approx mod simplify expand linearize binet
syntax match gfsConstant /[φψ∞]/

syntax match gfsNumber /\v%(<\d[0-9_]*%(\.\d[0-9_]*)?|\.\d[0-9_]*)%([eE][-+]?\d+)?/
" Defined after numbers, so that the dots of 1..5 are a range and not a decimal point.
syntax match gfsOperator /\.\.\|[-+*/^!=<>−–×·⋅÷≤≥≠√…]/

syntax match gfsEscape /\\[nt"'\\]/ contained
syntax region gfsString start=/["“]/ skip=/\\./ end=/["”]/ oneline contains=gfsEscape
syntax match gfsComment /#.*/ contains=@Spell

highlight default link gfsStatement Statement
highlight default link gfsKeyword Keyword
highlight default link gfsConstant Constant
highlight default link gfsFunction Function
highlight default link gfsNumber Number
highlight default link gfsOperator Operator
highlight default link gfsEscape SpecialChar
highlight default link gfsString String
highlight default link gfsComment Comment

let b:current_syntax = 'gfs'
