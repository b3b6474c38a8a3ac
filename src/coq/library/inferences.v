Lemma transport A (P : A -> Prop) a b : a = b -> P b -> P a.
Proof. now intros ->. Qed.

Lemma to_new_sides A (a a' : A) (left : a = a') b b' (right : b = b') : a = b -> a' = b'.
Proof. congruence. Qed.

Lemma to_old_sides A (a a' : A) (left : a = a') b b' (right : b = b') : a' = b' -> a = b.
Proof. congruence. Qed.

Lemma absurd (P : Prop) : true = false -> P.
Proof. discriminate. Qed.

Lemma cases (P : bool -> Prop) b : P true -> P false -> P b.
Proof. destruct b; auto. Qed.

Lemma at_each_part A B (p q : A * B) : fst p = fst q -> snd p = snd q -> p = q.
Proof. apply injective_projections. Qed.

Lemma at_each_argument A B (f g : A -> B) : (forall a, f a = g a) -> f = g.
Proof. apply functional_extensionality. Qed.

Lemma at_each_index A (s t : stream A) : (forall n, natural n -> element s n = element t n) -> s = t.
Proof.
  intros E. extensionality i. specialize (E (INR i) (count_is_natural i)).
  unfold element in E. now rewrite index_count in E.
Qed.

Lemma at_each_sample N (n : Numeric N) (s t : N) :
  (forall i, natural i -> sample s i = sample t i) -> s = t.
Proof. destruct n; [intros E; apply (E 1), (count_is_natural 1) | apply at_each_index]. Qed.

(* `excess true x` says that x is positive, and `excess false x` that it is not negative. *)
Definition excess (strict : bool) (x : R) : Prop := if strict then 0 < x else 0 <= x.

Lemma excess_zero : excess false 0.
Proof. simpl. lra. Qed.

Lemma excess_less a b : less a b = true -> excess true (b - a).
Proof. rewrite less_true. simpl. lra. Qed.

Lemma excess_not_less a b : less a b = false -> excess false (a - b).
Proof. rewrite less_false. simpl. lra. Qed.

Lemma excess_equal a b : a = b -> excess false (a - b).
Proof. simpl. lra. Qed.

Lemma excess_integers a b : integer a -> integer b -> less a b = true -> excess false (b - a - 1).
Proof. rewrite less_true. intros A B L. apply (integer_gap _ _ A B) in L. simpl. lra. Qed.

Lemma excess_sum s t x y p q : excess s x -> excess t y -> excess (s || t) (x + ratio (Zpos p) q * y).
Proof.
  assert (0 < ratio (Zpos p) q) by now apply (ratio_less 0 1).
  destruct s, t; simpl excess; nra.
Qed.

Lemma excess_absurd s x p q : excess s x -> x = ratio p q ->
  (if s then p <=? 0 else p <? 0)%Z = true -> False.
Proof.
  intros X -> C. pose proof (ratio_less 0 1 p q). pose proof (ratio_less p q 0 1).
  change (ratio 0 1) with 0 in *. destruct s; simpl excess in X.
  - apply H in X. lia.
  - assert (ratio p q < 0) by (apply H0; lia). lra.
Qed.

Lemma by_contradiction (b value : bool) : (b = negb value -> False) -> b = value.
Proof. destruct b, value; simpl; tauto. Qed.

(* Statements have Coq's relations where the kernel has equations. *)
Lemma stated_below N (n : Numeric N) (a b : N) : below a b = literal 1 <-> everywhere Rlt a b.
Proof.
  assert (E : forall x y, below x y = 1 <-> x < y).
  { intros. cbn. unfold less. destruct Rlt_dec; simpl; lra. }
  destruct n; [apply E|]. split.
  - intros F i. apply E, (equal_f F i).
  - intros F. extensionality i. apply E, F.
Qed.

Lemma stated_not_below N (n : Numeric N) (a b : N) : below a b = literal 0 <-> everywhere Rle b a.
Proof.
  assert (E : forall x y, below x y = 0 <-> y <= x).
  { intros. cbn. unfold less. destruct Rlt_dec; simpl; lra. }
  destruct n; [apply E|]. split.
  - intros F i. apply E, (equal_f F i).
  - intros F. extensionality i. apply E, F.
Qed.

Lemma stated_differ a b : (a - b) / (a - b) = 1 <-> a <> b.
Proof. rewrite cancels. lra. Qed.

Lemma forwards (P Q : Prop) : (P <-> Q) -> P -> Q.
Proof. tauto. Qed.

Lemma backwards (P Q : Prop) : (P <-> Q) -> Q -> P.
Proof. tauto. Qed.
