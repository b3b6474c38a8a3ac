Definition wholly : demand := Demand (All :: nil) (Upto 0 :: nil).

Lemma wholly_equal A (D : Domain A) m (a b : A) : near (needs wholly (Upto (S m))) a b -> a = b.
Proof. apply near_all. Qed.

(* Any function at all has its result fixed by the whole argument. *)
Lemma near_wholly A (D : Domain A) B (E : Domain B) (f : A -> B) e a b :
  near (needs wholly e) a b -> near e (f a) (f b).
Proof. apply near_by. intros m ->%wholly_equal. apply laws. Qed.

Lemma near_function A (D : Domain A) B (E : Domain B) e (f g : A -> B) :
  (forall a, near (needs wholly e) (f a) (g a)) -> near e f g.
Proof.
  intros N [|m] L; [now left | right]. extensionality a. apply (wholly_equal B E m).
  generalize (N a). now apply near_fewer, needs_monotone.
Qed.

Lemma near_unary f N (n : Numeric N) e (a a' : N) : near e a a' -> near e (unary f a) (unary f a').
Proof.
  intros H m L. specialize (H m L).
  destruct n; [destruct H as [| ->]; [now left | now right] | intros i I; cbn; unfold map; now rewrite H].
Qed.

Lemma near_binary_0 f N (n : Numeric N) e (a b a' : N) : near e a a' -> near e (binary f a b) (binary f a' b).
Proof.
  intros H m L. specialize (H m L).
  destruct n; [destruct H as [| ->]; [now left | now right] | intros i I; cbn; unfold zip; now rewrite H].
Qed.

Lemma near_binary_1 f N (n : Numeric N) e (a b b' : N) : near e b b' -> near e (binary f a b) (binary f a b').
Proof. intros H. generalize (near_binary_0 (fun x y => f y x) N n e b a b' H). now destruct n. Qed.

Ltac by_index := intros H m L i I; specialize (H m L); cbv [map zip choose]; now rewrite H.

Lemma near_map_1 A (D : Domain A) B (E : Domain B) e (f : A -> B) (s s' : stream A) :
  near e s s' -> near e (map f s) (map f s').
Proof. by_index. Qed.

Lemma near_zip_1 A (D : Domain A) B (E : Domain B) C (G : Domain C) e (f : A -> B -> C)
    (s : stream A) t s' : near e s s' -> near e (zip f s t) (zip f s' t).
Proof. by_index. Qed.

Lemma near_zip_2 A (D : Domain A) B (E : Domain B) C (G : Domain C) e (f : A -> B -> C)
    s (t t' : stream B) : near e t t' -> near e (zip f s t) (zip f s t').
Proof. by_index. Qed.

Lemma near_choose_0 A (D : Domain A) e (p : stream bool) (s t : stream A) p' :
  near e p p' -> near e (choose p s t) (choose p' s t).
Proof. by_index. Qed.

Lemma near_choose_1 A (D : Domain A) e p (s t s' : stream A) : near e s s' -> near e (choose p s t) (choose p s' t).
Proof. by_index. Qed.

Lemma near_choose_2 A (D : Domain A) e p (s t t' : stream A) : near e t t' -> near e (choose p s t) (choose p s t').
Proof. by_index. Qed.

Lemma near_branch_1 A (D : Domain A) e b (x y x' : A) :
  (b = true -> near e x x') -> near e (branch b x y) (branch b x' y).
Proof. destruct b; auto using near_refl. Qed.

Lemma near_branch_2 A (D : Domain A) e b (x y y' : A) :
  (b = false -> near e y y') -> near e (branch b x y) (branch b x y').
Proof. destruct b; auto using near_refl. Qed.

Lemma near_parts A (D : Domain A) B (E : Domain B) e (p q : A * B) :
  near e (fst p) (fst q) -> near e (snd p) (snd q) -> near e p q.
Proof. split; auto. Qed.

Lemma near_pair_0 A (D : Domain A) B (E : Domain B) e (a : A) (b : B) a' : near e a a' -> near e (a, b) (a', b).
Proof. intros. apply near_parts; [easy | apply near_refl]. Qed.

Lemma near_pair_1 A (D : Domain A) B (E : Domain B) e (a : A) (b b' : B) : near e b b' -> near e (a, b) (a, b').
Proof. intros. apply near_parts; [apply near_refl | easy]. Qed.

Lemma near_fst_0 A (D : Domain A) B (E : Domain B) e (p q : A * B) : near e p q -> near e (fst p) (fst q).
Proof. intros H m L. now apply H. Qed.

Lemma near_snd_0 A (D : Domain A) B (E : Domain B) e (p q : A * B) : near e p q -> near e (snd p) (snd q).
Proof. intros H m L. now apply H. Qed.

Lemma near_cons_1 A (D : Domain A) e (a : A) (s s' : stream A) :
  near (needs (delay 1) e) s s' -> near e (cons a s) (cons a s').
Proof. apply near_by. intros m. rewrite needs_delay, near_agree. intros H [|i] I; [easy | apply H; lia]. Qed.

Definition of_head : demand := Demand (Upto 1 :: nil) (Upto 0 :: nil).

Lemma near_head_0 A (D : Domain A) e (s s' : stream A) : near (needs of_head e) s s' -> near e (head s) (head s').
Proof.
  apply near_by. intros m H. replace (head s') with (head s); [apply laws|].
  apply (H 1%nat); [|lia]. apply (needs_monotone of_head (Upto 1)). simpl. lia.
Qed.

Lemma near_heads A (D : Domain A) (s t : stream A) a b :
  head s = a -> head t = b -> near (Upto 1) (repeat a) (repeat b) -> near (Upto 1) s t.
Proof. rewrite !near_agree. intros <- <- H [|i] I; [apply (H _ I) | lia]. Qed.

Definition of_tail : demand := Demand (Upto 2 :: nil) (Upto 1 :: nil).

Lemma near_tail_0 A (D : Domain A) e (s s' : stream A) : near (needs of_tail e) s s' -> near e (tail s) (tail s').
Proof.
  apply near_by. intros m. change (needs of_tail _) with (level_add (Upto 2) (needs (delay 0) (Upto m))).
  rewrite needs_same. cbn [level_add]. rewrite near_agree. intros H i I. apply H. lia.
Qed.

Definition of_evens : demand := Demand (Upto 1 :: nil) (Upto 2 :: nil).

Lemma near_evens_0 A (D : Domain A) e (s s' : stream A) : near (needs of_evens e) s s' -> near e (evens s) (evens s').
Proof.
  apply near_by. intros m. replace (Upto (S m)) with (Upto (m * 1 + 1)) by (f_equal; lia).
  rewrite (needs_later of_evens 2) by easy. cbn. rewrite near_agree. intros H i I. apply H. lia.
Qed.

Lemma interleave_parity A i : forall s t : stream A,
  interleave s t (i * 2)%nat = s i /\ interleave s t (S (i * 2)) = t i.
Proof. induction i; intros; [easy | apply (IHi (tail s) (tail t))]. Qed.

Lemma parity (m : nat) : exists k, m = (k * 2)%nat \/ m = S (k * 2).
Proof. destruct (Nat.Even_or_Odd m) as [[k]|[k]]; exists k; lia. Qed.

Definition of_first : demand := Demand nil (Upto 1 :: Upto 0 :: nil).

Lemma near_interleave_0 A (D : Domain A) e (s t s' : stream A) :
  near (needs of_first e) s s' -> near e (interleave s t) (interleave s' t).
Proof.
  apply near_by. intros m H i I. destruct (parity i) as [k [-> | ->]].
  - rewrite !(proj1 (interleave_parity _ _ _ _)). apply (H (k * 1 + 1)%nat); [|lia].
    change (Upto (k * 1 + 1)) with (level_add (Upto (k * 1)) (needs of_first (Upto 1))).
    rewrite <- needs_later by (easy || simpl; lia). apply needs_monotone. simpl. lia.
  - now rewrite !(proj2 (interleave_parity _ _ _ _)).
Qed.

Definition of_second : demand := Demand nil (Upto 0 :: Upto 1 :: nil).

Lemma near_interleave_1 A (D : Domain A) e (s t t' : stream A) :
  near (needs of_second e) t t' -> near e (interleave s t) (interleave s t').
Proof.
  apply near_by. intros m H i I. destruct (parity i) as [k [-> | ->]].
  - now rewrite !(proj1 (interleave_parity _ _ _ _)).
  - rewrite !(proj2 (interleave_parity _ _ _ _)). apply (H (k * 1 + 1)%nat); [|lia].
    change (Upto (k * 1 + 1)) with (level_add (Upto (k * 1)) (needs of_second (Upto 2))).
    rewrite <- needs_later by (easy || simpl; lia). apply needs_monotone. simpl. lia.
Qed.

(* The lead of a list is its length, and that of numbers is the zeros that they start with. *)
Definition longer (k : nat) {A} (l : list A) : Prop := (k <= List.length l)%nat.

Definition zeros (k : nat) {N} {n : Numeric N} : N -> Prop :=
  match n with
  | Number => fun a => forall i, (i < k)%nat -> a = 0
  | Pointwise => fun s => forall i, (i < k)%nat -> s i = 0
  end.

Lemma near_prepend_1 A (D : Domain A) e (l : list A) (s s' : stream A) k : longer k l ->
  near (needs (delay k) e) s s' -> near e (prepend l s) (prepend l s').
Proof.
  unfold longer. intros K. apply near_by. intros m. rewrite needs_delay, near_agree. intros H i I.
  assert (E : forall j, (j + List.length l <= i)%nat -> s j = s' j) by (intros; apply H; lia).
  clear -E. revert i E. induction l; intros i E; [apply E; simpl; lia|].
  destruct i; [easy|]. apply IHl. intros. apply E. simpl. lia.
Qed.

Lemma near_convolve_1 e (s t t' : stream R) k : zeros k s ->
  near (needs (delay k) e) t t' -> near e (convolve s t) (convolve s t').
Proof.
  intros K. apply near_by. intros m. rewrite needs_delay, near_agree. intros H i I.
  apply convolve_early. intros j J. destruct (le_lt_dec k j); [rewrite H | rewrite K]; (lia || ring).
Qed.

Lemma near_convolve_0 e (s t s' : stream R) k : zeros k t ->
  near (needs (delay k) e) s s' -> near e (convolve s t) (convolve s' t).
Proof. rewrite !(convolve_comm _ t). apply near_convolve_1. Qed.

Lemma near_recip_0 e (s s' : stream R) : near e s s' -> near e (recip s) (recip s').
Proof.
  intros H m L i. specialize (H m L). induction i as [i IH] using lt_wf_ind. intros I.
  rewrite (extensionality _ (recip s)), (extensionality _ (recip s')), !head_recip, !tail_recip.
  unfold head. rewrite H by lia. destruct i; [easy|]. cbv [cons multiply binary zip]. f_equal.
  apply convolve_early. intros. unfold tail. rewrite H, IH; (easy || lia).
Qed.

Lemma near_product e (s t s' t' : stream R) : near e s s' -> near e t t' -> near e (convolve s t) (convolve s' t').
Proof.
  intros S T m L i I. apply convolve_early. intros. now rewrite (S m L), (T m L) by lia.
Qed.

Lemma near_series_divide_0 e (s t s' : stream R) : near e s s' -> near e (series_divide s t) (series_divide s' t).
Proof. intros. apply near_product; auto using near_refl. Qed.

Lemma near_series_divide_1 e (s t t' : stream R) k : zeros k s ->
  near (needs (delay k) e) t t' -> near e (series_divide s t) (series_divide s t').
Proof. intros K H. now apply (near_convolve_1 _ _ _ _ k), near_recip_0. Qed.

Lemma near_series_power_0 e (s : stream R) k s' : near e s s' -> near e (series_power s k) (series_power s' k).
Proof.
  intros H. unfold series_power. induction (Z.abs_nat _); [apply near_refl|].
  apply near_product; [|easy]. destruct (_ <? _)%Z; auto using near_recip_0.
Qed.

Lemma zeros_none N (n : Numeric N) (a : N) : zeros 0 a.
Proof. now destruct n. Qed.

Lemma zeros_fewer N (n : Numeric N) (a : N) j k : zeros k a -> (j <=? k)%nat = true -> zeros j a.
Proof. destruct n; intros Z L i I; apply (Z i); lia. Qed.

Lemma zeros_literal N (n : Numeric N) k : zeros k (literal 0 : N).
Proof. now destruct n. Qed.

Lemma zeros_z : zeros 1 z.
Proof. intros [|]; [easy | lia]. Qed.

Lemma zeros_cons (s : stream R) k : zeros k s -> zeros (S k) (cons 0 s).
Proof. intros Z [|i] I; [easy | apply Z; lia]. Qed.

Lemma zeros_given (s : stream R) : head s = 0 -> zeros 1 s.
Proof. intros Z [|]; [easy | lia]. Qed.

Ltac by_zeros n :=
  destruct n; intros; intros i I; cbv [add subtract multiply divide negate unary binary zip map];
  repeat match goal with Z : zeros _ _ |- _ => rewrite (Z i I); clear Z end; lra.

Lemma zeros_add N (n : Numeric N) : forall (a b : N) k, zeros k a -> zeros k b -> zeros k (add a b).
Proof. by_zeros n. Qed.

Lemma zeros_subtract N (n : Numeric N) : forall (a b : N) k, zeros k a -> zeros k b -> zeros k (subtract a b).
Proof. by_zeros n. Qed.

Lemma zeros_multiply_0 N (n : Numeric N) : forall (a b : N) k, zeros k a -> zeros k (multiply a b).
Proof. by_zeros n. Qed.

Lemma zeros_multiply_1 N (n : Numeric N) : forall (a b : N) k, zeros k b -> zeros k (multiply a b).
Proof. by_zeros n. Qed.

Lemma zeros_divide N (n : Numeric N) : forall (a b : N) k, zeros k a -> zeros k (divide a b).
Proof. by_zeros n. Qed.

Lemma zeros_negate N (n : Numeric N) : forall (a : N) k, zeros k a -> zeros k (negate a).
Proof. by_zeros n. Qed.

Lemma zeros_convolve (s t : stream R) j k : zeros j s -> zeros k t -> zeros (j + k) (convolve s t).
Proof.
  intros S T i I. rewrite <- (convolve_zero t i (repeat 0)) by easy. apply convolve_early.
  intros h H. unfold repeat. destruct (le_lt_dec j h); [rewrite T | rewrite S]; (lia || ring).
Qed.

Lemma zeros_series_divide (s t : stream R) k : zeros k s -> zeros k (series_divide s t).
Proof. intros. rewrite <- (Nat.add_0_r k). now apply zeros_convolve. Qed.

Lemma zeros_series_power (s : stream R) k j : zeros k s -> zeros (j * k) (series_power s (IZR (Z.of_nat j))).
Proof.
  intros. rewrite <- INR_IZR_INZ, series_power_count. induction j; [easy | now apply zeros_convolve].
Qed.

Lemma either_branch A (P : A -> Prop) b x y : P x -> P y -> P (branch b x y).
Proof. now destruct b. Qed.

Lemma longer_none A (l : list A) : longer 0 l.
Proof. apply Nat.le_0_l. Qed.

Lemma longer_fewer A (l : list A) j k : longer k l -> (j <=? k)%nat = true -> longer j l.
Proof. unfold longer. lia. Qed.

Lemma longer_more A (a : A) l k : longer k l -> longer (S k) (a :: l).
Proof. apply le_n_S. Qed.

Lemma longer_app A (l l' : list A) j k : longer j l -> longer k l' -> longer (j + k) (l ++ l').
Proof. unfold longer. rewrite app_length. lia. Qed.

Lemma longer_replicate A (a : A) k : longer k (replicate (IZR (Z.of_nat k)) a).
Proof. unfold longer, replicate. now rewrite <- INR_IZR_INZ, index_count, repeat_length. Qed.
