(* Written by streamproof for Coq 8.16. The module SP says what the built-in operations mean, and
   proves their laws. The definitions and theorems follow it, after `End SP`. *)
Require Import ZArith QArith Qreals Reals Lra Lia List Bool ZifyBool FunctionalExtensionality.
Require EnvRing RMicromega.

Module SP.
Local Open Scope bool_scope.
Local Open Scope R_scope.
