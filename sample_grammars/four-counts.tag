# title: aⁿbⁿcⁿdⁿ
# about: No context-free grammar has this language. Each adjunction adds one of each letter.
# sentence: a a b b c c d d
# sentence: a b c d
# sentence: a a a b b b c c c d d d
# suite: 1 : a a a a b b b b c c c c d d d d
# suite: *a a b b c c d
# suite: *a b a b c d c d
# suite: *a a b c d b c d
α: (S ε)
# NA keeps the next tree in the middle, so that the letters stay in order.
β: (S@NA a (S b S*@NA c) d)
