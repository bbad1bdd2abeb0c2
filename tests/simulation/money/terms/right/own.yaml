id: own-terms
title: Made-up terms that give what the statute gives
extends: nl-warmtewet
versions:
  - from: 2020-01-01
    tariff: {first_cents: 3500, article: Made-up art. 1}
