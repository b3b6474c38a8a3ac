def nat = 0 ≺ nat + 1

theorem element_for_stream s (t :: Stream Num): tail s + head t = head t + tail s by { arithmetic }

theorem number_for_series (a :: Num) s: a × s = s × a by { arithmetic }

theorem stream_for_element: nat ≺ nat = nat by { arithmetic }

theorem not_natural n: nat !! (n - 1) = n - 1 by { definition of nat }
