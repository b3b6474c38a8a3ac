Lemma whole_part k : Int_part (IZR k) = k.
Proof. unfold Int_part. rewrite <- (up_tech (IZR k) k); [lia | lra | rewrite plus_IZR; lra]. Qed.

Lemma floor_bounds x : IZR (Int_part x) <= x < IZR (Int_part x) + 1.
Proof. pose proof (base_Int_part x). lra. Qed.

Lemma floor_above x k : IZR k <= x -> (k <= Int_part x)%Z.
Proof.
  intros. pose proof (floor_bounds x). apply Zlt_succ_le, lt_IZR. rewrite succ_IZR. lra.
Qed.

Lemma floor_under x k : x < IZR k -> (Int_part x < k)%Z.
Proof. intros. pose proof (floor_bounds x). apply lt_IZR. lra. Qed.

Lemma floor_unique x k : IZR k <= x < IZR k + 1 -> Int_part x = k.
Proof.
  intros [L U]. rewrite <- plus_IZR in U. apply floor_above in L. apply floor_under in U. lia.
Qed.

Lemma count_is_natural i : natural (INR i).
Proof. exists (Z.of_nat i). split; [apply INR_IZR_INZ | lia]. Qed.

Lemma natural_is_count x : natural x -> exists i, x = INR i.
Proof. intros (k & -> & ?). exists (Z.to_nat k). now rewrite INR_IZR_INZ, Z2Nat.id. Qed.

Lemma whole_count i : Int_part (INR i) = Z.of_nat i.
Proof. now rewrite INR_IZR_INZ, whole_part. Qed.

Lemma index_count i : index (INR i) = i.
Proof. unfold index. rewrite whole_count. lia. Qed.

Lemma integer_gap a b : integer a -> integer b -> a < b -> a + 1 <= b.
Proof. intros [j ->] [k ->] L. apply lt_IZR in L. rewrite <- plus_IZR. apply IZR_le. lia. Qed.

Lemma less_true a b : less a b = true <-> a < b.
Proof. unfold less. now destruct Rlt_dec. Qed.

Lemma less_false a b : less a b = false <-> b <= a.
Proof. unfold less. destruct Rlt_dec; split; (easy || lra). Qed.

Lemma equal_true a b : equal a b = true <-> a = b.
Proof. unfold equal. now destruct Req_EM_T. Qed.

Lemma equal_false a b : equal a b = false <-> a <> b.
Proof. unfold equal. now destruct Req_EM_T. Qed.

Ltac by_order :=
  unfold less, equal in *; repeat destruct Rlt_dec; repeat destruct Req_EM_T; simpl in *;
  (easy || lra || nra).

Lemma cancels a : a / a = 1 <-> a <> 0.
Proof. split; [intros E ->; lra | intros; now field]. Qed.

(* A numeral, as it is written in statements. *)
Definition ratio (p : Z) (q : BinNums.positive) : R :=
  match q with xH => IZR p | _ => IZR p / IZR (Zpos q) end.

Lemma ratio_rational p q : ratio p q = Q2R (p # q).
Proof. unfold Q2R. destruct q; simpl; (reflexivity || lra). Qed.

Lemma ratio_less p q r s : ratio p q < ratio r s <-> (p * Zpos s < r * Zpos q)%Z.
Proof. rewrite !ratio_rational. split; [apply Rlt_Qlt | apply (Qlt_Rlt (p # q) (r # s))]. Qed.

Lemma ratio_at_most p q r s : (p * Zpos s <=? r * Zpos q)%Z = true -> ratio p q <= ratio r s.
Proof. intros L. apply Rnot_lt_le. rewrite ratio_less. lia. Qed.

(* Reduces an equation between numbers or streams to one between numbers. *)
Ltac by_elements n rule :=
  destruct n; intros;
  [ now apply rule
  | let i := fresh in extensionality i; apply rule;
    match goal with
    | H : _ |- _ => exact (H i)
    | H : _ = _ |- _ => exact (equal_f H i)
    end ].
