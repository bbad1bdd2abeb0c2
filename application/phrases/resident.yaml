# Where the resident's page puts it otherwise than the letter.
letter.how-to-claim:
  en: "We pay only if you ask. You can do that until {deadline}."
  nl: "We betalen alleen als u erom vraagt. Dat kan tot en met {deadline}."
letter.how-to-ask:
  en: That is more than your terms give. You can ask for it with a complaint on this page.
  nl: Dat is meer dan uw voorwaarden geven. U kunt erom vragen met een klacht op deze pagina.
letter.terms-give-nothing: {en: Your terms alone give no compensation., nl: Uw voorwaarden zelf geven geen vergoeding.}
letter.confirm-account:
  en: "We must check your account number first. Then we will pay {amount}."
  nl: "We moeten uw rekeningnummer eerst controleren. Daarna maken we {amount} over."
