message.run-file-gone:
  en: "The file of run {run} is gone from the ledger. Ask your administrator to check the ledger."
  nl: "Het bestand van ronde {run} is uit de administratie verdwenen. Vraag uw beheerder de administratie te controleren."
message.run-file-changed:
  en: "The file of run {run} was changed after it was made, and is not handed out. Ask your administrator to check the ledger."
  nl: "Het bestand van ronde {run} is na het aanmaken gewijzigd en wordt niet verstrekt. Vraag uw beheerder de administratie te controleren."
message.letter-changed:
  en: "This letter was changed after it was written, and is not handed out. Write it again, and tell your administrator."
  nl: "Deze brief is na het schrijven gewijzigd en wordt niet verstrekt. Schrijf hem opnieuw en meld dit aan uw beheerder."
