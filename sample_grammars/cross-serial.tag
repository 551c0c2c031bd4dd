# title: Dutch crossing verbs
# about: “that Anna saw Bram swim”: the first noun goes with the first verb, and so on.
# sentence: dat Anna Bram zag zwemmen
# sentence: dat Anna Bram Kees zag helpen zwemmen
# suite: 1 : dat Anna Bram Kees zag helpen zwemmen
# suite: *dat Anna Bram zwemmen zag
# suite: *dat Anna zag zwemmen
# suite: *dat Anna Bram zwemmen
%start CP
# Each verb stands to the right of its own clause. The clause that governs it adjoins between
# the two, and so puts its noun before this noun and its verb before this verb.
α_zwemmen: (CP (C dat) (S@NA (S@OA NP↓ (VP ε)) (V zwemmen)))
β_helpen: (S@NA (S@OA NP↓ (VP S*)) (V helpen))
β_zag: (S@NA NP↓ (VP S* (V zag)))
α_Anna: (NP Anna)
α_Bram: (NP Bram)
α_Kees: (NP Kees)
