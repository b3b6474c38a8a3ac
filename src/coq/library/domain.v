Inductive sign := Any | Integer | Natural | Positive.
Definition number_has (g : sign) (x : R) : Prop :=
  match g with
  | Any => True
  | Integer => exists k, x = IZR k
  | Natural => exists k, x = IZR k /\ (0 <= k)%Z
  | Positive => exists k, x = IZR k /\ (0 < k)%Z
  end.
Definition implies (g h : sign) : bool :=
  match g, h with
  | _, Any | Positive, _ | Natural, (Natural | Integer) | Integer, Integer => true
  | _, _ => false
  end.

Record Laws {A} (agree : nat -> A -> A -> Prop) (limit : (nat -> A) -> A) (some : A)
    (has : sign -> A -> Prop) : Prop := {
  at_zero : forall x y, agree 0%nat x y;
  reflexive : forall m x, agree m x x;
  symmetric : forall m x y, agree m x y -> agree m y x;
  transitive : forall m x y w, agree m x y -> agree m y w -> agree m x w;
  downward : forall m k x y, agree m x y -> (k <= m)%nat -> agree k x y;
  separated : forall x y, (forall m, agree m x y) -> x = y;
  converges : forall c m, (forall k, (k <= m)%nat -> agree k (c k) (c m)) -> agree m (limit c) (c m);
  some_has : forall g, has g some;
  limit_has : forall g c, (forall m, has g (c m)) -> has g (limit c);
  any_has : forall x, has Any x;
  weaker_has : forall g h x, implies g h = true -> has g x -> has h x }.

(* What a type variable ranges over: a type with a value, a notion of agreeing on the first m
   elements, and one of having a sign. By `plain`, every type with a value is one. *)
Class Domain (A : Type) := {
  agree : nat -> A -> A -> Prop;
  limit : (nat -> A) -> A;
  some : A;
  has : sign -> A -> Prop;
  laws : Laws agree limit some has }.
Notation integer := (has Integer).
Notation natural := (has Natural).
Notation positive := (has Positive).

Lemma flat_laws {A} (a : A) (P : sign -> A -> Prop) :
  (forall g, P g a) -> (forall x, P Any x) ->
  (forall g h x, implies g h = true -> P g x -> P h x) ->
  Laws (fun m x y => m = 0%nat \/ x = y) (fun c => c 1%nat) a P.
Proof.
  split; auto.
  - intros m x y []; auto.
  - intros m x y w [| ->]; auto.
  - intros m k x y [] ?; [left; lia | auto].
  - intros x y E. now destruct (E 1%nat).
  - intros c [|m] E; auto. destruct (E 1%nat); auto; lia.
Qed.

Definition plain {A} (a : A) : Domain A :=
  {| laws := flat_laws a (fun _ _ => True) (fun _ => I) (fun _ => I) (fun _ _ _ _ _ => I) |}.
#[export] Instance truths : Domain bool := plain true.

Lemma number_laws : Laws (fun m x y => m = 0%nat \/ x = y) (fun c => c 1%nat) 1 number_has.
Proof.
  apply flat_laws.
  - intros []; simpl; auto; now exists 1%Z.
  - now simpl.
  - intros [] [] x; simpl; try easy; intros _ (k & E & ?); exists k; auto with zarith.
Qed.
#[export] Instance numbers : Domain R := {| laws := number_laws |}.

Lemma list_laws A (D : Domain A) :
  Laws (fun m x y => m = 0%nat \/ x = y) (fun c => c 1%nat) nil (fun g => Forall (has g)).
Proof.
  apply flat_laws; auto.
  - intros l. apply Forall_forall. intros. apply laws.
  - intros g h l E. apply Forall_impl. intros a. now apply laws.
Qed.
#[export] Instance lists A (D : Domain A) : Domain (list A) := {| laws := list_laws A D |}.

(* A function has a sign if it takes natural arguments to results that have it. *)
Lemma function_laws A B (D : Domain A) (E : Domain B) :
  Laws (fun m x y => m = 0%nat \/ x = y) (fun c => c 1%nat) (fun _ : A => some : B)
    (fun g f => forall a, natural a -> has g (f a)).
Proof.
  apply flat_laws; intros; try apply laws. eapply (weaker_has _ _ _ _ laws); eauto.
Qed.
#[export] Instance functions A (D : Domain A) B (E : Domain B) : Domain (A -> B) :=
  {| laws := function_laws A B D E |}.

Lemma stream_laws A (D : Domain A) :
  Laws (fun m (s t : stream A) => forall i, (i < m)%nat -> s i = t i) (fun c i => c (S i) i)
    (repeat some) (fun g s => forall i, has g (s i)).
Proof.
  split; auto.
  - lia.
  - intros. symmetry. auto.
  - intros m x y w E F i L. rewrite E; auto.
  - intros m k x y E ? i ?. apply E. lia.
  - intros x y E. extensionality i. apply (E (S i)). lia.
  - intros. apply laws.
  - intros. apply laws.
  - intros g h x E F i. eapply (weaker_has _ _ _ _ laws); eauto.
Qed.
#[export] Instance streams A (D : Domain A) : Domain (stream A) := {| laws := stream_laws A D |}.

Lemma pair_laws A B (D : Domain A) (E : Domain B) :
  Laws (fun m (p q : A * B) => agree m (fst p) (fst q) /\ agree m (snd p) (snd q))
    (fun c => (limit (fun m => fst (c m)), limit (fun m => snd (c m)))) (some, some)
    (fun g p => has g (fst p) /\ has g (snd p)).
Proof.
  destruct (@laws A D), (@laws B E). split; simpl; auto.
  - intros m x y []. auto.
  - intros m x y w [] []. split; [apply transitive0 with (fst y) | apply transitive1 with (snd y)]; auto.
  - intros m k x y [] ?. split; [apply downward0 with m | apply downward1 with m]; auto.
  - intros [] [] F. f_equal; [apply separated0 | apply separated1]; apply F.
  - intros c m F.
    split; [apply (converges0 (fun m => fst (c m))) | apply (converges1 (fun m => snd (c m)))];
      apply F.
  - intros g c F. split; [apply limit_has0 | apply limit_has1]; apply F.
  - intros g h x ? []. split; [apply weaker_has0 with g | apply weaker_has1 with g]; auto.
Qed.
#[export] Instance pairs A (D : Domain A) B (E : Domain B) : Domain (A * B) :=
  {| laws := pair_laws A B D E |}.

#[export] Instance numerics N (n : Numeric N) : Domain N | 9 :=
  match n with Number => numbers | Pointwise => streams R numbers end.
