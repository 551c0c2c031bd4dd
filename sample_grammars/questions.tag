# title: Long-distance questions
# about: “what” and its verb share one tree. OA makes a clause with “do” adjoin between them.
# sentence: what do you think owls hunt
# sentence: what do you think crows say owls hunt
# sentence: what do owls hunt
# suite: 1 : what do you think crows say owls hunt
# suite: *what owls hunt
# suite: *what you think owls hunt
# suite: *what do do owls hunt
# suite: *what do you think owls hunt crows
%start Q
α_hunt: (Q Wh↓ (S@OA NP↓ (VP (V hunt) (NP ε))))
α_what: (Wh what)
α_you: (NP you)
α_owls: (NP owls)
α_crows: (NP crows)

# A clause without “do” passes the obligation on to its own root.
β_do: (S@NA (Aux do) S*)
β_think: (S@OA NP↓ (VP (V think) S*))
β_say: (S@OA NP↓ (VP (V say) S*))
