# title: One adjunction
# about: “owls” fills the leaf NP↓, and “often” is spliced in at the node VP.
# sentence: owls often hoot
# sentence: owls hoot
# suite: *often owls hoot
# suite: *often hoot
# Initial trees. A leaf with ↓ is filled by substitution.
α_hoot: (S NP↓ (VP (V hoot)))
α_owls: (NP owls)

# An auxiliary tree. The leaf with * is its foot.
β_often: (VP (Adv often) VP*)
