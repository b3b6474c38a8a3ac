if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,39,192-255
syntax sync minlines=200

syntax match streamproofOperator "[-!#$%&*+./<=>?@\\^|~:·×÷≺⋎≪≤≥≠→λ∀−∗∘\u2295-\u22c8]"
syntax match streamproofNumber "\<\d\+\%(\.\d\+\)\="
syntax region streamproofString start=+["“”]+ end=+["“”]+ oneline

syntax keyword streamproofKeyword where assuming and proof qed case if then else forall
syntax keyword streamproofKeyword def theorem axiom nextgroup=streamproofName skipwhite
syntax keyword streamproofKeyword infixl infixr
syntax keyword streamproofImport import
syntax keyword streamproofType Num Int Nat Bool Stream
syntax keyword streamproofBoolean True False
syntax keyword streamproofBuiltin head tail repeat map zip not length replicate const recip sqrt
syntax keyword streamproofBuiltin fst snd floor div mod abs min max evens
syntax match streamproofOperator "`\k\+`"
syntax match streamproofKeyword "\<by\>" nextgroup=streamproofAngleHint skipwhite skipnl
syntax match streamproofKeyword "\<by\s\+\%(induction\|cases\)\s\+on\>"
syntax match streamproofKeyword "\<is\s\+constant\>"
syntax match streamproofName "\k\+" contained

syntax match streamproofStep "<=>\|==>\|<==\|[-!#$%&*+./<=>^|:]\@1<!==\@!\|[~⊂⟺⟹⟸⇔⇒⇐]"
      \ nextgroup=streamproofAngleHint skipwhite skipnl
syntax match streamproofHole "?"

syntax cluster streamproofInHint
      \ contains=streamproofPhrase,streamproofHole,streamproofString,streamproofComment,streamproofBlockComment
syntax match streamproofPhrase contained
      \ "\c\<\%(definitions\= of\|has \%(a \)\=unique solution\|given\|and\)\>"
syntax region streamproofHint start="[{⟨]" end="[}⟩]" end="\ze\<qed\>" contains=@streamproofInHint
" An angle bracket opens a hint only after a step, and closes it only outside parentheses.
syntax region streamproofAngleHint start="<" end=">" end="\ze\<qed\>" contained
      \ contains=@streamproofInHint,streamproofInner
syntax region streamproofInner start="[(\[]" end="[)\]]" oneline contained
      \ contains=@streamproofInHint,streamproofInner
syntax match streamproofInner "\%(of\s*\)\@8<!->\|>=" contained

syntax match streamproofComment "--.*" contains=@Spell
syntax region streamproofBlockComment start="{-" end="-}" contains=streamproofBlockComment,@Spell

highlight default link streamproofKeyword Keyword
highlight default link streamproofImport Include
highlight default link streamproofName Function
highlight default link streamproofType Type
highlight default link streamproofBoolean Boolean
highlight default link streamproofBuiltin Identifier
highlight default link streamproofNumber Number
highlight default link streamproofString String
highlight default link streamproofOperator Operator
highlight default link streamproofStep Statement
highlight default link streamproofHole Todo
highlight default link streamproofHint Special
highlight default link streamproofAngleHint Special
highlight default link streamproofInner Special
highlight default link streamproofPhrase Keyword
highlight default link streamproofComment Comment
highlight default link streamproofBlockComment Comment

let b:current_syntax = "streamproof"
