(* Streams are functions of the index, and numbers are Coq's reals. *)
Definition stream (A : Type) := nat -> A.
Definition cons {A} (a : A) (s : stream A) : stream A :=
  fun i => match i with O => a | S i => s i end.
Definition head {A} (s : stream A) : A := s 0%nat.
Definition tail {A} (s : stream A) : stream A := fun i => s (S i).
Definition repeat {A} (a : A) : stream A := fun _ => a.
Definition map {A B} (f : A -> B) (s : stream A) : stream B := fun i => f (s i).
Definition zip {A B C} (f : A -> B -> C) (s : stream A) (t : stream B) : stream C :=
  fun i => f (s i) (t i).
Definition interleave {A} : stream A -> stream A -> stream A :=
  fix interleave s t i := match i with O => s 0%nat | S i => interleave t (tail s) i end.
Definition evens {A} (s : stream A) : stream A := fun i => s (i * 2)%nat.
Definition branch {A} (b : bool) (x y : A) : A := if b then x else y.
Definition choose {A} (p : stream bool) (s t : stream A) : stream A :=
  fun i => branch (p i) (s i) (t i).

(* Where an integer or a natural number is needed, any other number is rounded. *)
Definition index (x : R) : nat := Z.to_nat (Int_part x).
Definition element {A} (s : stream A) (n : R) : A := s (index n).
Definition length {A} (l : list A) : R := INR (List.length l).
Definition replicate {A} (n : R) (a : A) : list A := List.repeat a (index n).
Fixpoint prepend {A} (l : list A) (s : stream A) : stream A :=
  match l with nil => s | a :: l => cons a (prepend l s) end.

Definition equal (a b : R) : bool := if Req_EM_T a b then true else false.
Definition less (a b : R) : bool := if Rlt_dec a b then true else false.
Definition at_most (a b : R) : bool := negb (less b a).

(* Arithmetic is on numbers, and element by element on streams of numbers. *)
Inductive Numeric : Type -> Type := Number : Numeric R | Pointwise : Numeric (stream R).
Existing Class Numeric.
#[export] Existing Instances Number Pointwise.
Definition literal {N} {n : Numeric N} : R -> N :=
  match n with Number => fun a => a | Pointwise => repeat end.
Definition unary (f : R -> R) {N} {n : Numeric N} : N -> N :=
  match n with Number => f | Pointwise => map f end.
Definition binary (f : R -> R -> R) {N} {n : Numeric N} : N -> N -> N :=
  match n with Number => f | Pointwise => zip f end.
Definition add {N} {n : Numeric N} : N -> N -> N := binary Rplus.
Definition subtract {N} {n : Numeric N} : N -> N -> N := binary Rminus.
Definition multiply {N} {n : Numeric N} : N -> N -> N := binary Rmult.
Definition divide {N} {n : Numeric N} : N -> N -> N := binary Rdiv.
Definition power {N} {n : Numeric N} : N -> N -> N := binary (fun a k => powerRZ a (Int_part k)).
Definition negate {N} {n : Numeric N} : N -> N := unary Ropp.
Definition floor {N} {n : Numeric N} : N -> N := unary (fun a => IZR (Int_part a)).
Definition div {N} {n : Numeric N} : N -> N -> N := binary (fun a b => floor (a / b)).
Definition modulo {N} {n : Numeric N} : N -> N -> N := binary (fun a b => a - b * div a b).
Definition abs {N} {n : Numeric N} : N -> N := unary (fun a => branch (less a 0) (- a) a).
Definition min {N} {n : Numeric N} : N -> N -> N := binary (fun a b => branch (less a b) a b).
Definition max {N} {n : Numeric N} : N -> N -> N := binary (fun a b => branch (less a b) b a).
Definition below {N} {n : Numeric N} : N -> N -> N := binary (fun a b => branch (less a b) 1 0).
Definition sample {N} {n : Numeric N} : N -> R -> R :=
  match n with Number => fun a _ => a | Pointwise => element end.
Definition everywhere (P : R -> R -> Prop) {N} {n : Numeric N} : N -> N -> Prop :=
  match n with Number => P | Pointwise => fun s t => forall i, P (s i) (t i) end.
Definition constant {A} (c : stream A) : Prop := c = repeat (head c).

(* Power series. *)
Definition const (a : R) : stream R := cons a (repeat 0).
Definition z : stream R := cons 0 (const 1).
Definition convolve : stream R -> stream R -> stream R :=
  fix convolve s t i :=
    match i with O => head s * head t | S i => head s * tail t i + convolve (tail s) t i end.
Definition recip_step (s r : stream R) : stream R :=
  cons (1 / head s) (multiply (repeat (-1 / head s)) (convolve (tail s) r)).
Definition recip (s : stream R) : stream R := fun i => Nat.iter (S i) (recip_step s) s i.
Definition series_divide (s t : stream R) : stream R := convolve s (recip t).
Definition series_power (s : stream R) (k : R) : stream R :=
  let base := if (Int_part k <? 0)%Z then recip s else s in
  Nat.iter (Z.abs_nat (Int_part k)) (convolve base) (const 1).
Strategy -1 [head tail evens element].
#[export] Typeclasses Opaque stream.
