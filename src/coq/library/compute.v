(* The defining equations of the built-in operations that do not hold by unfolding alone. *)
Lemma through_branch A B (f : A -> B) b x y : f (branch b x y) = branch b (f x) (f y).
Proof. now destruct b. Qed.

Lemma sample_literal N (n : Numeric N) a i : sample (literal a : N) i = a.
Proof. now destruct n. Qed.

Lemma sample_unary f N (n : Numeric N) (a : N) i : sample (unary f a) i = f (sample a i).
Proof. now destruct n. Qed.

Lemma sample_binary f N (n : Numeric N) (a b : N) i : sample (binary f a b) i = f (sample a i) (sample b i).
Proof. now destruct n. Qed.

Lemma div_unfolds N (n : Numeric N) (a b : N) : div a b = floor (divide a b).
Proof. now destruct n. Qed.

Lemma modulo_unfolds N (n : Numeric N) (a b : N) : modulo a b = subtract a (multiply b (div a b)).
Proof. now destruct n. Qed.

Lemma floor_numeral N (n : Numeric N) p q : floor (literal (ratio p q) : N) = literal (IZR (p / Zpos q)).
Proof.
  assert (E : Int_part (ratio p q) = (p / Zpos q)%Z).
  { apply floor_unique. rewrite <- plus_IZR.
    pose proof (Z.div_mod p (Zpos q) ltac:(easy)). pose proof (Z.mod_pos_bound p (Zpos q) eq_refl).
    split; [apply (ratio_at_most _ 1) | apply (ratio_less p q _ 1)]; lia. }
  rewrite <- E. now destruct n.
Qed.

Lemma floor_ratio p q : Int_part (ratio p q) = (p / Zpos q)%Z.
Proof. apply eq_IZR, (floor_numeral R Number). Qed.

Lemma less_numerals p q r s : less (ratio p q) (ratio r s) = (p * Zpos s <? r * Zpos q)%Z.
Proof. apply eq_true_iff_eq. now rewrite less_true, ratio_less, Z.ltb_lt. Qed.

Lemma equal_numerals p q r s : equal (ratio p q) (ratio r s) = (p * Zpos s =? r * Zpos q)%Z.
Proof. rewrite equal_by_order, !less_numerals. lia. Qed.

Lemma root_of_square k : sqrt (IZR (Z.of_N k * Z.of_N k)) = IZR (Z.of_N k).
Proof. rewrite mult_IZR. apply sqrt_square, IZR_le. lia. Qed.

Lemma length_more A (a : A) l : length (a :: l) = 1 + length l.
Proof. apply (plus_INR 1). Qed.

Lemma head_series_divide s t : head (series_divide s t) = head s / head t.
Proof. change (head s * (1 / head t) = head s / head t). unfold Rdiv. ring. Qed.

Lemma head_series_power s k : head (series_power s k) = power (head s) k.
Proof.
  cbv [power binary series_power]. rewrite powerRZ_by_sign. destruct (_ <? _)%Z; apply head_raised.
Qed.

Lemma tail_series_power s k :
  tail (series_power s (IZR (Z.of_N k + 1))) = tail (convolve s (series_power s (IZR (Z.of_N k)))).
Proof. now rewrite plus_IZR, <- N_nat_Z, <- INR_IZR_INZ, <- S_INR, !series_power_count. Qed.

Lemma evens_cons A (a : A) s : evens (cons a s) = cons a (evens (tail s)).
Proof. extensionality i. now destruct i. Qed.

Lemma evens_const a : evens (const a) = const a.
Proof. apply evens_cons. Qed.

Lemma evens_z : evens z = repeat 0.
Proof. extensionality i. now destruct i. Qed.

Lemma element_evens A (s : stream A) n : natural n -> element (evens s) n = element s (2 * n).
Proof.
  intros [i ->]%natural_is_count. unfold element, evens.
  replace (2 * INR i) with (INR (i * 2)) by (rewrite mult_INR; simpl; ring). now rewrite !index_count.
Qed.
