id: hezelaer-2021
title: Hezelaer, terms for electricity and gas (2021)
versions:
  - from: 2021-01-01
    compensation: {kind: grid-operator, article: "Hezelaer art. A6, A17.6, B12"}
