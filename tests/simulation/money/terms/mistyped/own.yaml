id: own-terms
title: Made-up terms with one zero too many
extends: nl-warmtewet
versions:
  - from: 2020-01-01
    tariff: {first_cents: 35000, article: Made-up art. 1}
