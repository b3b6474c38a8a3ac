(* A pattern builds values of type A from the values V of its variables, and takes them apart. *)
Record pattern (V A : Type) := {
  build : V -> A;
  valid : V -> Prop;
  parse : A -> option V;
  parses : forall a v, parse a = Some v <-> valid v /\ a = build v }.

Definition select V A (p : pattern V A) T (a : A) (body : V -> T) (otherwise : T) : T :=
  match parse V A p a with Some v => body v | None => otherwise end.

Lemma select_hit V A p T v body otherwise :
  valid V A p v -> select V A p T (build V A p v) body otherwise = body v.
Proof. intros H. unfold select. now rewrite (proj2 (parses V A p _ v)). Qed.

Lemma select_miss V A p T a body otherwise x :
  (forall v, valid V A p v -> a = build V A p v -> true = false) -> otherwise = x ->
  select V A p T a body otherwise = x.
Proof.
  intros H E. unfold select. destruct (parse V A p a) eqn:P; [|easy]. apply parses in P as [? P].
  now apply H in P.
Qed.

Lemma select_has V A p T (P : T -> Prop) a body otherwise :
  (forall v, valid V A p v -> a = build V A p v -> P (body v)) -> P otherwise ->
  P (select V A p T a body otherwise).
Proof. intros H O. unfold select. destruct (parse V A p a) eqn:E; [|easy]. apply parses in E. now apply H. Qed.

Lemma select_both V A p T (P : T -> T -> Prop) a a' body body' otherwise otherwise' : a = a' ->
  (forall v, valid V A p v -> a = build V A p v -> P (body v) (body' v)) -> P otherwise otherwise' ->
  P (select V A p T a body otherwise) (select V A p T a' body' otherwise').
Proof. intros <- H O. unfold select. destruct (parse V A p a) eqn:E; [|easy]. apply parses in E. now apply H. Qed.

Definition decided {A} (P : A -> Prop) (test : forall a, {P a} + {~ P a}) : pattern A A.
Proof.
  refine {| build := fun a => a; valid := P; parse := fun a => if test a then Some a else None |}.
  abstract (intros a v; destruct (test a); intuition congruence).
Defined.

Definition variable A : pattern A A := decided (fun _ => True) (fun _ => left I).

Lemma sign_decidable g (x : R) : {has g x} + {~ has g x}.
Proof.
  destruct (Req_EM_T x (IZR (Int_part x))) as [E|N].
  - revert E. generalize (Int_part x). intros k ->.
    destruct g; [now left | left; now exists k | destruct (Z_le_dec 0 k) | destruct (Z_lt_dec 0 k)];
      try (left; now exists k); right; now intros (j & <-%eq_IZR & ?).
  - destruct g; [now left | ..]; right; [intros [k ->] | intros (k & -> & _) ..];
      now rewrite whole_part in N.
Qed.

Definition signed_variable g : pattern R R := decided (has g) (sign_decidable g).

(* A pattern without variables takes `true` for their values. *)
Definition fixed {A} (c : A) (test : forall a, {a = c} + {a <> c}) : pattern bool A.
Proof.
  refine {| build := fun _ => c; valid := fun v => v = true;
            parse := fun a => if test a then Some true else None |}.
  abstract (intros a v; destruct (test a); intuition congruence).
Defined.

Definition truth_pattern (b : bool) := fixed b (fun a => bool_dec a b).

Definition numeral_pattern (c : R) := fixed c (fun a => Req_EM_T a c).

Definition nil_pattern A : pattern bool (list A).
Proof. apply (fixed nil). intros []; [now left | now right]. Defined.

Definition mapped {V A B} (p : pattern V A) (make : A -> B) (split : B -> option A)
    (inverts : forall b a, split b = Some a <-> b = make a) : pattern V B.
Proof.
  refine {| build := fun v => make (build V A p v); valid := valid V A p;
            parse := fun b => match split b with Some a => parse V A p a | None => None end |}.
  abstract (intros b v; rewrite <- inverts; destruct (split b); rewrite ?parses; intuition congruence).
Defined.

Definition pair_pattern V W A B (p : pattern V A) (q : pattern W B) : pattern (V * W) (A * B).
Proof.
  refine {| build := fun v => (build V A p (fst v), build W B q (snd v));
            valid := fun v => valid V A p (fst v) /\ valid W B q (snd v);
            parse := fun a => match parse V A p (fst a), parse W B q (snd a) with
                              | Some v, Some w => Some (v, w) | _, _ => None end |}.
  abstract (intros [a b] [v w]; simpl; transitivity (parse V A p a = Some v /\ parse W B q b = Some w);
    [destruct (parse V A p a), (parse W B q b) | rewrite !parses]; intuition congruence).
Defined.

Definition more_pattern V A (p : pattern V (A * list A)) : pattern V (list A).
Proof.
  apply (mapped p (fun x => fst x :: snd x) (fun l => match l with nil => None | a :: l => Some (a, l) end)).
  abstract (intros [] []; simpl; intuition congruence).
Defined.

Definition cons_pattern V A (p : pattern V (A * stream A)) : pattern V (stream A).
Proof.
  apply (mapped p (fun x => cons (fst x) (snd x)) (fun s => Some (head s, tail s))).
  abstract (intros s [a t]; split; [intros [= <- <-]; apply extensionality | now intros ->]).
Defined.

Definition plus_pattern V (p : pattern V R) (c : R) : pattern V R.
Proof.
  apply (mapped p (fun x => x + c) (fun y => Some (y - c))).
  abstract (split; [intros [= <-] | intros ->; f_equal]; ring).
Defined.

Definition times_pattern V (p : pattern V R) (k : BinNums.positive) : pattern V R.
Proof.
  apply (mapped p (fun x => IZR (Zpos k) * x) (fun y => Some (y / IZR (Zpos k)))).
  abstract (split; [intros [= <-] | intros ->; f_equal]; field; now apply not_0_IZR).
Defined.

Lemma nil_is_not_more A (a : A) l : nil = a :: l -> true = false.
Proof. discriminate. Qed.

(* Refutes an equation between two patterns of natural numbers. *)
Ltac by_integers :=
  cbv [add multiply binary]; intros;
  repeat match goal with H : has _ _ |- _ => destruct H as (? & -> & ?) end;
  match goal with H : @Logic.eq R _ _ |- _ =>
    repeat (rewrite <- plus_IZR in H || rewrite <- mult_IZR in H); apply eq_IZR in H end;
  exfalso; lia.

(* The ways to split a value. *)
Lemma truth_cases (P : Prop) (b : bool) : (b = true -> P) -> (b = false -> P) -> P.
Proof. destruct b; auto. Qed.

Lemma list_cases (P : Prop) g A (D : Domain A) (l : list A) : has g l ->
  (l = nil -> P) -> (forall a, has g a -> forall k, has g k -> l = a :: k -> P) -> P.
Proof. intros [|a k A' K] N M; [auto | now apply (M a A' k K)]. Qed.

Lemma pair_cases (P : Prop) g A (D : Domain A) B (E : Domain B) (p : A * B) : has g p ->
  (forall a, has g a -> forall b, has g b -> p = (a, b) -> P) -> P.
Proof. destruct p. intros []. eauto. Qed.

Lemma stream_cases (P : Prop) g A (D : Domain A) (s : stream A) : has g s ->
  (forall a, has g a -> forall t, has g t -> s = cons a t -> P) -> P.
Proof. intros S H. apply (H (head s) (S 0%nat) (tail s) (fun i => S _)), extensionality. Qed.

Lemma natural_cases (P : Prop) (x : R) : natural x ->
  (x = 0 -> P) -> (forall y, natural y -> x = y + 1 -> P) -> P.
Proof.
  intros [[|i] ->]%natural_is_count Z S; [auto | apply (S (INR i) (count_is_natural i)), S_INR].
Qed.

Fixpoint for_each_below (k : nat) (case : Z -> Prop) (P : Prop) : Prop :=
  match k with O => P | S k => case (Z.of_nat k) -> for_each_below k case P end.

Lemma remainder_cases (P : Prop) k (x : R) : natural x ->
  for_each_below (S k) (fun r => forall y, natural y -> x = IZR (Z.of_nat (S k)) * y + IZR r -> P) P.
Proof.
  intros [i ->]%natural_is_count. set (case := fun r => _).
  assert (C : case (Z.of_nat (i mod S k)) -> P).
  { intros H. apply (H _ (count_is_natural (i / S k))).
    rewrite <- !INR_IZR_INZ, <- mult_INR, <- plus_INR. f_equal. now apply Nat.div_mod. }
  assert (B : (i mod S k < S k)%nat) by now apply Nat.mod_upper_bound.
  clearbody case. revert B C. generalize (i mod S k)%nat. intros r. generalize (S k). intros j B C.
  enough (G : (r < j)%nat \/ P -> for_each_below j case P) by auto. clear B.
  induction j; simpl; [intuition lia|]. intros [L|G] Q; apply IHj; auto.
  destruct (Nat.eq_dec r j) as [<-|]; [auto | left; lia].
Qed.

(* What shrinks in a recursion or an induction: a number, or the length of a list. *)
Definition size (x : R) : nat := Z.to_nat (Int_part x + 1).

Lemma size_less x y : natural y -> x < y -> (size x < size y)%nat.
Proof. intros (k & -> & ?) ?%floor_under. unfold size. rewrite whole_part. lia. Qed.

Lemma size_at_most x y : x <= y -> (size x <= size y)%nat.
Proof.
  intros. unfold size. enough (Int_part x <= Int_part y)%Z by lia.
  apply floor_above. pose proof (floor_bounds x). lra.
Qed.

Lemma descent A (f : A -> R) (P : A -> Prop) :
  (forall x, (forall y, (size (f y) < size (f x))%nat -> P y) -> P x) -> forall x, P x.
Proof. apply (induction_ltof1 A (fun x => size (f x))). Qed.

Lemma bound_of_floor (a : R) : floor a <= a.
Proof. apply floor_bounds. Qed.

Lemma bound_of_modulo (a b : R) least : integer a -> integer b -> IZR least <= b -> (0 <? least)%Z = true ->
  modulo a b <= b - 1.
Proof.
  intros [j ->] [k ->] ?%le_IZR ?. cbn. rewrite modulo_integers, <- minus_IZR. apply IZR_le.
  pose proof (Z.mod_pos_bound j k). lia.
Qed.

Lemma length_nil A : length (nil : list A) = 0.
Proof. reflexivity. Qed.

Lemma length_app A (l k : list A) : length (l ++ k) = length l + length k.
Proof. unfold length. now rewrite app_length, plus_INR. Qed.

Ltac by_bounds := cbv [add subtract multiply divide binary everywhere]; intros; lra.

Ltac by_counting := intros; lia.
