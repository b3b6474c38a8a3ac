Lemma has_any A (D : Domain A) (x : A) : has Any x.
Proof. apply laws. Qed.

Lemma has_some A (D : Domain A) g : has g (some : A).
Proof. apply laws. Qed.

Lemma has_weaker A (D : Domain A) g h (x : A) : implies g h = true -> has g x -> has h x.
Proof. apply laws. Qed.

(* A value that holds no numbers has every sign. *)
Definition signless {A} (D : Domain A) : Prop := forall g (x : A), has g x.

Lemma signless_truths : signless truths.
Proof. easy. Qed.

Lemma signless_streams A D : signless D -> signless (streams A D).
Proof. intros S g s i. apply S. Qed.

Lemma signless_lists A D : signless D -> signless (lists A D).
Proof. intros S g l. apply Forall_forall. intros. apply S. Qed.

Lemma signless_functions A D B E : signless E -> signless (functions A D B E).
Proof. intros S g f a _. apply S. Qed.

Lemma signless_pairs A D B E : signless D -> signless E -> signless (pairs A D B E).
Proof. intros S T g p. split; [apply S | apply T]. Qed.

Definition sign_of (k : Z) : sign := match k with Z0 => Natural | Zpos _ => Positive | _ => Integer end.

Lemma has_numeral N (n : Numeric N) k : has (sign_of k) (literal (IZR k) : N).
Proof. destruct n; [|intros ?]; destruct k; now eexists. Qed.

Ltac open_signs :=
  repeat match goal with
  | g : sign |- _ => destruct g
  | H : has _ _ |- _ => cbn in H
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  end; subst.

(* Shows a sign of a number or stream from what the operation does to integers. *)
Ltac by_signs n operation :=
  destruct n; intros;
  [ | let i := fresh in intros i;
      repeat match goal with H : @has (stream R) _ _ ?s |- _ => specialize (H i) end ];
  cbv [add subtract multiply divide negate floor div modulo abs min max below power unary binary zip map];
  repeat match goal with H : has _ (?s ?i) |- _ => revert H; generalize (s i); intros end;
  open_signs; try exact I; operation; try (eexists; (reflexivity || (split; [reflexivity | nia]))).

Lemma less_integers j k : less (IZR j) (IZR k) = (j <? k)%Z.
Proof. transitivity (j * 1 <? k * 1)%Z; [apply (less_numerals j 1 k 1) | lia]. Qed.

Lemma floor_quotient j k : Int_part (IZR j / IZR k) = (j / k)%Z.
Proof.
  assert (P : forall j p, Int_part (IZR j / IZR (Zpos p)) = (j / Zpos p)%Z).
  { intros i p. rewrite <- floor_ratio. now rewrite ratio_rational. }
  destruct k; auto.
  - unfold Rdiv. now rewrite Rinv_0, Rmult_0_r, whole_part, Zdiv_0_r.
  - rewrite <- Zdiv_opp_opp. simpl Z.opp. rewrite <- P, opp_IZR, IZR_NEG. f_equal. field.
    now apply not_0_IZR.
Qed.

Lemma has_add g N (n : Numeric N) : forall a b : N, has g a -> has g b -> has g (add a b).
Proof. by_signs n ltac:(rewrite <- plus_IZR). Qed.

Lemma has_add_left N (n : Numeric N) : forall a b : N, positive a -> natural b -> positive (add a b).
Proof. by_signs n ltac:(rewrite <- plus_IZR). Qed.

Lemma has_add_right N (n : Numeric N) : forall a b : N, natural a -> positive b -> positive (add a b).
Proof. by_signs n ltac:(rewrite <- plus_IZR). Qed.

Lemma has_subtract N (n : Numeric N) : forall a b : N, integer a -> integer b -> integer (subtract a b).
Proof. by_signs n ltac:(rewrite <- minus_IZR). Qed.

Lemma has_difference (a b : R) : integer a -> integer b -> b <= a -> natural (a - b).
Proof. intros [j ->] [k ->] ?%le_IZR. exists (j - k)%Z. split; [now rewrite minus_IZR | lia]. Qed.

Lemma has_multiply g N (n : Numeric N) : forall a b : N, has g a -> has g b -> has g (multiply a b).
Proof. by_signs n ltac:(rewrite <- mult_IZR). Qed.

Lemma has_negate N (n : Numeric N) : forall a : N, integer a -> integer (negate a).
Proof. by_signs n ltac:(rewrite <- opp_IZR). Qed.

Lemma has_power g N (n : Numeric N) : forall a k : N, has g a -> natural k -> has g (power a k).
Proof.
  assert (L : forall a k : R, has g a -> natural k -> has g (power a k)).
  { intros a k A [i ->]%natural_is_count. rewrite power_count.
    induction i; [apply (has_some R) | now apply (has_multiply g R Number)]. }
  destruct n; [apply L | intros a k A K i; apply L; [apply A | apply K]].
Qed.

Lemma has_floor g N (n : Numeric N) : forall a : N, has g a -> has g (floor a).
Proof. by_signs n ltac:(rewrite whole_part). Qed.

Lemma has_floor_always N (n : Numeric N) : forall a : N, integer (floor a).
Proof. by_signs n idtac. Qed.

Lemma has_div N (n : Numeric N) : forall a b : N, natural a -> natural b -> natural (div a b).
Proof. by_signs n ltac:(rewrite floor_quotient); eexists; (split; [easy | now apply Z_div_nonneg_nonneg]). Qed.

Lemma has_div_always N (n : Numeric N) : forall a b : N, integer (div a b).
Proof. by_signs n idtac. Qed.

Lemma has_floor_of_quotient N (n : Numeric N) (a b : N) : natural a -> natural b -> natural (floor (divide a b)).
Proof. rewrite <- div_unfolds. apply has_div. Qed.

Lemma modulo_integers j k : IZR j - IZR k * IZR (Int_part (IZR j / IZR k)) = IZR (j mod k).
Proof.
  rewrite floor_quotient, <- mult_IZR, <- minus_IZR. f_equal. pose proof (Z_div_mod_eq_full j k). lia.
Qed.

Lemma has_modulo N (n : Numeric N) : forall a b : N, integer a -> integer b -> integer (modulo a b).
Proof. by_signs n ltac:(rewrite modulo_integers). Qed.

Lemma has_modulo_positive N (n : Numeric N) : forall a b : N, integer a -> positive b -> natural (modulo a b).
Proof. by_signs n ltac:(rewrite modulo_integers); eexists; (split; [easy | now apply Z.mod_pos_bound]). Qed.

Lemma has_modulo_natural N (n : Numeric N) : forall a b : N, natural a -> natural b -> natural (modulo a b).
Proof.
  assert (L : forall j k, (0 <= j -> 0 <= k -> 0 <= j mod k)%Z).
  { intros j k ? ?. destruct (Z.eq_dec k 0) as [->|]; [now rewrite Zmod_0_r | apply Z.mod_pos_bound; lia]. }
  by_signs n ltac:(rewrite modulo_integers); eexists; (split; [easy | now apply L]).
Qed.

Ltac by_comparing :=
  rewrite less_integers, <- ?opp_IZR;
  match goal with |- context [(?j <? ?k)%Z] => destruct (Z.ltb_spec j k) end; simpl.

Lemma has_abs N (n : Numeric N) : forall a : N, integer a -> natural (abs a).
Proof. by_signs n by_comparing. Qed.

Lemma has_abs_positive N (n : Numeric N) : forall a : N, positive a -> positive (abs a).
Proof. by_signs n by_comparing. Qed.

Lemma has_min g N (n : Numeric N) : forall a b : N, has g a -> has g b -> has g (min a b).
Proof. by_signs n by_comparing. Qed.

Lemma has_max_left g N (n : Numeric N) : forall a b : N, has g a -> integer b -> has g (max a b).
Proof. by_signs n by_comparing. Qed.

Lemma has_max_right g N (n : Numeric N) : forall a b : N, integer a -> has g b -> has g (max a b).
Proof. by_signs n by_comparing. Qed.

Lemma has_below N (n : Numeric N) : forall a b : N, natural (below a b).
Proof. by_signs n ltac:(destruct (less _ _); simpl). Qed.

Lemma has_cons g A (D : Domain A) (a : A) s : has g a -> has g s -> has g (cons a s).
Proof. intros H S [|i]; [apply H | apply S]. Qed.

Lemma has_head g A (D : Domain A) (s : stream A) : has g s -> has g (head s).
Proof. intros S. apply S. Qed.

Lemma has_tail g A (D : Domain A) (s : stream A) : has g s -> has g (tail s).
Proof. intros S i. apply S. Qed.

Lemma has_evens g A (D : Domain A) (s : stream A) : has g s -> has g (evens s).
Proof. intros S i. apply S. Qed.

Lemma has_element g A (D : Domain A) (s : stream A) i : has g s -> has g (element s i).
Proof. intros S. apply S. Qed.

Lemma has_sample g N (n : Numeric N) (s : N) i : has g s -> has g (sample s i).
Proof. destruct n; intros S; apply S. Qed.

Lemma has_repeat g A (D : Domain A) (a : A) : has g a -> has g (repeat a).
Proof. now intros H i. Qed.

Lemma has_interleave g A (D : Domain A) (s t : stream A) : has g s -> has g t -> has g (interleave s t).
Proof. intros S T i. revert s t S T. induction i; intros; [apply S | apply IHi; auto using has_tail]. Qed.

Lemma has_choose g A (D : Domain A) p (s t : stream A) : has g s -> has g t -> has g (choose p s t).
Proof. intros S T i. unfold choose. destruct (p i); [apply S | apply T]. Qed.

Lemma has_branch g A (D : Domain A) b (x y : A) h k :
  (b = true -> has h x) -> (b = false -> has k y) -> implies h g && implies k g = true ->
  has g (branch b x y).
Proof. intros X Y [H K]%andb_prop. destruct b; eauto using has_weaker. Qed.

Lemma has_map g A (D : Domain A) B (E : Domain B) (f : A -> B) (s : stream A) h :
  has h s -> (forall a, has h a -> has g (f a)) -> has g (map f s).
Proof. intros S F i. apply F, S. Qed.

Lemma has_zip g A (D : Domain A) B (E : Domain B) C (G : Domain C) (f : A -> B -> C)
    (s : stream A) (t : stream B) h k :
  has h s -> has k t -> (forall a, has h a -> forall b, has k b -> has g (f a b)) -> has g (zip f s t).
Proof. intros S T F i. apply F; [apply S | apply T]. Qed.

Lemma has_apply g A (D : Domain A) B (E : Domain B) (f : A -> B) a : has g f -> natural a -> has g (f a).
Proof. intros F. apply F. Qed.

Lemma has_nil A (D : Domain A) : positive (nil : list A).
Proof. constructor. Qed.

Lemma has_more g A (D : Domain A) (a : A) l : has g a -> has g l -> has g (a :: l).
Proof. now constructor. Qed.

Lemma has_list_parts g A (D : Domain A) (a : A) l : has g (a :: l) -> has g (a, l).
Proof. intros H. inversion H. now split. Qed.

Lemma has_app g A (D : Domain A) (l k : list A) : has g l -> has g k -> has g (l ++ k).
Proof. intros. now apply Forall_app. Qed.

Lemma has_prepend g A (D : Domain A) (l : list A) s : has g l -> has g s -> has g (prepend l s).
Proof. intros L S. induction L; [easy | now apply has_cons]. Qed.

Lemma has_replicate g A (D : Domain A) k (a : A) : has g a -> has g (replicate k a).
Proof. intros H. unfold replicate. induction (index k); now constructor. Qed.

Lemma has_length A (D : Domain A) (l : list A) : natural (length l).
Proof. apply count_is_natural. Qed.

Lemma has_pair g A (D : Domain A) B (E : Domain B) (a : A) (b : B) : has g a -> has g b -> has g (a, b).
Proof. now split. Qed.

Lemma has_fst g A (D : Domain A) B (E : Domain B) (p : A * B) : has g p -> has g (fst p).
Proof. now intros []. Qed.

Lemma has_snd g A (D : Domain A) B (E : Domain B) (p : A * B) : has g p -> has g (snd p).
Proof. now intros []. Qed.

Lemma has_const (a : R) : integer a -> integer (const a).
Proof. intros H [|i]; [apply H | now exists 0%Z]. Qed.

Lemma has_const_natural (a : R) : natural a -> natural (const a).
Proof. intros H [|i]; [apply H | now exists 0%Z]. Qed.

Lemma has_z : natural z.
Proof. intros [|[|i]]; now eexists. Qed.

Lemma has_convolve g (s t : stream R) : has g s -> has g t -> has g (convolve s t).
Proof.
  intros S T i. revert s S. induction i; intros; [|apply (has_add g R Number); auto using has_tail];
    apply (has_multiply g R Number); (apply S || apply T).
Qed.

Lemma has_series_power (s : stream R) (k : R) : integer s -> natural k -> integer (series_power s k).
Proof.
  intros S [i ->]%natural_is_count. rewrite series_power_count.
  induction i; [apply has_const, (has_some R) | now apply has_convolve].
Qed.

Lemma has_series_power_natural (s : stream R) (k : R) : natural s -> natural k -> natural (series_power s k).
Proof.
  intros S [i ->]%natural_is_count. rewrite series_power_count.
  induction i; [apply has_const_natural, (has_some R) | now apply has_convolve].
Qed.

(* What the condition of an enclosing `if` tells. *)
Lemma told_not b value : negb b = value -> b = negb value.
Proof. intros <-. now destruct b. Qed.

Lemma told_and a b : a && b = true -> a = true /\ b = true.
Proof. apply andb_prop. Qed.

Lemma told_or a b : a || b = false -> a = false /\ b = false.
Proof. apply orb_false_elim. Qed.

Lemma told_less a b : less a b = true -> a < b.
Proof. apply less_true. Qed.

Lemma told_not_less a b : less b a = false -> a <= b.
Proof. apply less_false. Qed.

Lemma told_equal a b : equal a b = true -> a <= b.
Proof. by_order. Qed.

Lemma told_unequal a b : equal a b = false -> a <> b.
Proof. apply equal_false. Qed.

Lemma told_mirrored a b value : equal a b = value -> equal b a = value.
Proof. intros <-. by_order. Qed.

Lemma less_is_at_most a b : a < b -> a <= b.
Proof. apply Rlt_le. Qed.

Lemma least_numeral (x : R) : x <= x.
Proof. apply Rle_refl. Qed.

Lemma least_above x p q k : integer x -> ratio p q < x -> ((k - 1) * Zpos q <=? p * 1)%Z = true -> IZR k <= x.
Proof.
  intros [j ->] L C%ratio_at_most. apply IZR_le. enough (k - 1 < j)%Z by lia. apply lt_IZR. simpl in C. lra.
Qed.

Lemma least_from x p q k : integer x -> ratio p q <= x -> ((k - 1) * Zpos q <? p * 1)%Z = true -> IZR k <= x.
Proof.
  intros [j ->] L C%Z.ltb_lt%ratio_less. apply IZR_le. enough (k - 1 < j)%Z by lia. apply lt_IZR.
  simpl in C. lra.
Qed.

Lemma least_unequal x k : integer x -> IZR k <= x -> IZR k <> x -> IZR (k + 1) <= x.
Proof. intros X ? ?. rewrite plus_IZR. apply integer_gap; [now exists k | easy | lra]. Qed.

Lemma least_lower x j k : IZR k <= x -> (j <=? k)%Z = true -> IZR j <= x.
Proof. intros ? ?%Z.leb_le%IZR_le. lra. Qed.
