sign-on.button: {en: Log in with your work account, nl: Inloggen met uw werkaccount}
sign-on.or: {en: "Or with a password for the desk:", nl: "Of met een wachtwoord voor deze omgeving:"}
sign-on.help: {en: "No access? Ask your administrator.", nl: "Geen toegang? Vraag het uw beheerder."}
sign-on.account: {en: Your account, nl: Uw account}
sign-on.account.text:
  en: You log in with your work account. Your organisation manages its password, and the groups that give you your role.
  nl: U logt in met uw werkaccount. Uw organisatie beheert het wachtwoord, en de groepen die uw rol bepalen.
problem.provider-away:
  en: Your organisation's login service can't be reached. Try again in a few minutes, and tell your administrator if it lasts.
  nl: De inlogdienst van uw organisatie is niet bereikbaar. Probeer het over enkele minuten opnieuw, en meld het uw beheerder als het aanhoudt.
problem.not-started-here:
  en: This login took too long, or was not started in this browser. Log in again.
  nl: Het inloggen duurde te lang, of is niet in deze browser begonnen. Log opnieuw in.
problem.declined:
  en: The login was cancelled, or your organisation's login service refused it.
  nl: Het inloggen is afgebroken, of de inlogdienst van uw organisatie heeft het geweigerd.
problem.not-proven:
  en: The answer of your organisation's login service could not be verified. Try again, and tell your administrator if it lasts.
  nl: Het antwoord van de inlogdienst van uw organisatie kon niet worden gecontroleerd. Probeer het opnieuw, en meld het uw beheerder als het aanhoudt.
problem.no-role:
  en: Your work account is in no group that has access. Ask your administrator.
  nl: Uw werkaccount zit niet in een groep die toegang heeft. Vraag het uw beheerder.
problem.groups-unknown:
  en: Your organisation's login service did not say which groups you are in, so you have no access. Ask your administrator.
  nl: De inlogdienst van uw organisatie gaf niet door in welke groepen u zit, dus u hebt geen toegang. Vraag het uw beheerder.
problem.user-disabled:
  en: Your access has been turned off. Ask your administrator.
  nl: Uw toegang is uitgeschakeld. Vraag het uw beheerder.
problem.passwords-off:
  en: Logging in with a password has been turned off. Use your work account.
  nl: Inloggen met een wachtwoord is uitgeschakeld. Gebruik uw werkaccount.
problem.mixed-logins:
  en: You log in another way than the proposer, so it is not certain that you are two people. A colleague who logs in as the proposer does must approve this run. Or withdraw it, and propose it yourself.
  nl: U logt op een andere manier in dan wie deze ronde voorstelde, dus het staat niet vast dat u twee personen bent. Een collega die op dezelfde manier inlogt als de voorsteller moet de ronde goedkeuren. Of trek het voorstel in, en stel de ronde zelf voor.
