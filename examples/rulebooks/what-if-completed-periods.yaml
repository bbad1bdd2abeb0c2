# A WHAT-IF: the statute under another reading, in which a period of 4 hours counts only once it is complete.
id: what-if-completed-periods
title: "What-if (another reading): completed periods only"
extends: nl-warmtewet
versions:
  - tariff: {periods: completed, article: Warmteregeling art. 4}
