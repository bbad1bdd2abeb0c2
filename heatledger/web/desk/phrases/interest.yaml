interest.unknown-rates:
  en: "The statutory interest rate is not known for the half-year from {days}. The last rate known is used. Your administrator can add the right one."
  nl: "De wettelijke rente is niet bekend voor het halfjaar vanaf {days}. Er is gerekend met de laatst bekende rente. Uw beheerder kan de juiste toevoegen."
