# title: Adverbs
# about: Nouns are substituted into the verb's tree, and adverbs adjoin to its VP.
# sentence: owls often hunt voles
# sentence: owls often hunt voles silently
# sentence: small voles hide
# suite: 1 : owls often hunt voles
# suite: 2 : owls often hunt voles silently
# suite: *owls hunt often voles
# suite: *owls hunt
# Initial trees. A leaf with ↓ is filled by substitution.
α_hunt: (S NP↓ (VP (V hunt) NP↓))
α_hide: (S NP↓ (VP (V hide)))
α_owls: (NP (N owls))
α_voles: (NP (N voles))

# Auxiliary trees. The leaf with * is the foot.
β_often: (VP (Adv often) VP*)
β_silently: (VP VP* (Adv silently))
β_small: (N (A small) N*)
