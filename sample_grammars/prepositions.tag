# title: Where a PP adjoins
# about: “in barns” adjoins to the VP or to the NP, and the derivation tree shows which.
# sentence: owls hunt voles in barns
# sentence: owls hunt voles in barns near rivers
# suite: 2 : owls hunt voles in barns
# suite: 5 : owls hunt voles in barns near rivers
# suite: *owls hunt voles in
α_hunt: (S NP↓ (VP (V hunt) NP↓))
α_owls: (NP owls)
α_voles: (NP voles)
α_barns: (NP barns)
α_rivers: (NP rivers)
β_in_VP: (VP VP* (PP (P in) NP↓))
β_in_NP: (NP NP* (PP (P in) NP↓))
β_near_VP: (VP VP* (PP (P near) NP↓))
β_near_NP: (NP NP* (PP (P near) NP↓))
