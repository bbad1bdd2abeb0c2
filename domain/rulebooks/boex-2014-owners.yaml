id: boex-2014-owners
title: Leveringsvoorwaarden warmte Bo-Ex 2014 (koopwoningen)
extends: boex-2014
note: >-
  Bo-Ex also supplies homes that it does not let (art. 9, 18.1a). It is not their landlord, so for them the
  statute stays the floor after 2019-07-01.
versions:
  - from: 2014-01-01
    # The Huurcommissie is for tenants.
    complaint: {then: [geschillencommissie, court], article: Bo-Ex art. 25}
    quality: {then: [geschillencommissie, court], article: Bo-Ex art. 4.5}

  - from: 2019-07-01
    floor: {rulebook: nl-warmtewet, article: Warmtewet art. 3a}
