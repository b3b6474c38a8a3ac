(* Written by streamproof for Coq 8.16. The module SP says what the built-in operations mean, and
   proves their laws. The constructions and proofs follow it. To read what is proved, go to the
   last part of the file, which starts at `Summary`. *)
Require Import ZArith QArith Qreals Reals Lra Lia List Bool ZifyBool FunctionalExtensionality.
Require EnvRing RMicromega.

Module SP.
Local Open Scope bool_scope.
Local Open Scope R_scope.
