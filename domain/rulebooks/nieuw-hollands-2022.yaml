id: nieuw-hollands-2022
title: Nieuw-Hollands Energiebedrijf, terms for electricity and gas (2022)
versions:
  - from: 2022-01-01
    compensation: {kind: grid-operator, article: "Nieuw-Hollands art. 7, 16.3"}
