Local Set Warnings "-notation-overridden,-abstract-large-number".
Local Open Scope bool_scope.
Local Open Scope R_scope.
Local Infix "+" := add : R_scope.
Local Infix "-" := subtract : R_scope.
Local Infix "*" := multiply : R_scope.
Local Infix "/" := divide : R_scope.
Local Infix "^" := power : R_scope.
Local Notation "- a" := (negate a) : R_scope.
Local Infix "<" := (everywhere Rlt) : R_scope.
Local Infix "<=" := (everywhere Rle) : R_scope.
Local Infix "=?" := equal (at level 70) : R_scope.
Local Infix "<?" := less (at level 70) : R_scope.
Local Infix "<=?" := at_most (at level 70) : R_scope.
Local Infix "≺" := cons (at level 60, right associativity).
Local Infix "⋎" := interleave (at level 60, right associativity).
Local Infix "≪" := prepend (at level 60, right associativity).
Local Infix "×" := convolve (at level 40, left associativity).
Local Infix "÷" := series_divide (at level 40, left associativity).
Local Infix "^^" := series_power (at level 30, right associativity).
Local Infix "!!" := element (at level 25, left associativity).
