id: boex-adds-up
title: Terms with a season, weather and claims, and adding up (made up)
extends: boex-2014
versions:
  - adding_up: {gap_hours: 10, article: Made-up art. 1}
