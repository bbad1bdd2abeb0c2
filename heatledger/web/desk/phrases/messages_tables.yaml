# The wording of each `Message`, by its code.
message.cell-error:
  en: "The cell holds an error, or a formula without a result. Mend it, and save the file again."
  nl: "De cel bevat een fout, of een formule zonder uitkomst. Verbeter de cel en sla het bestand opnieuw op."
message.cell-long:
  en: "The text is too long, or holds a character that can't be stored. Shorten or retype it."
  nl: "De tekst is te lang, of bevat een teken dat niet kan worden opgeslagen. Kort hem in of typ hem opnieuw."
message.id-changed:
  en: "The spreadsheet has made a date or a fraction of this number. Format the column as text, and fill it again from its source."
  nl: "Het rekenblad heeft van dit nummer een datum of een breuk gemaakt. Maak de kolom op als tekst en vul hem opnieuw vanuit de bron."
message.id-rounded:
  en: "A spreadsheet has rounded this long number. Format the column as text, and fill it again from its source."
  nl: "Een rekenblad heeft dit lange nummer afgerond. Maak de kolom op als tekst en vul hem opnieuw vanuit de bron."
message.id-long:
  en: "Put one number or name in the cell, of 200 characters at most."
  nl: "Zet één nummer of naam in de cel, van hoogstens 200 tekens."
message.unknown-word:
  en: "The word ‘{word}’ is not known. Choose what it means."
  nl: "Het woord ‘{word}’ is niet bekend. Kies wat het betekent."
message.not-a-number:
  en: "This is not a number of zero or more. Write it as 12 or 12.5."
  nl: "Dit is geen getal van nul of meer. Schrijf het als 12 of 12,5."
message.not-whole:
  en: "This is not a whole number."
  nl: "Dit is geen heel getal."
message.decimal-mark:
  en: "The mark in this number can be for decimals or for thousands. Choose the decimal mark."
  nl: "Het teken in dit getal kan voor decimalen of voor duizendtallen staan. Kies het decimaalteken."
message.capacity:
  en: "Give the capacity in kW."
  nl: "Geef het vermogen in kW."
message.too-large:
  en: "This number is too large."
  nl: "Dit getal is te groot."
message.not-an-amount:
  en: "This is not an amount in euros and cents. Write it as 1250.50."
  nl: "Dit is geen bedrag in euro's en centen. Schrijf het als 1250,50."
message.not-a-duration:
  en: "This can't be the duration of an outage. Write it as 13:30."
  nl: "Dit kan niet de duur van een storing zijn. Schrijf het als 13:30."
message.duration-as-hours:
  en: "This is written as hours, in a column with another unit. Write it as a number."
  nl: "Dit is geschreven als uren, in een kolom met een andere eenheid. Schrijf het als een getal."
message.hours-or-clock:
  en: "This can be hours and minutes, or hours with decimals. Write it as 8:30, or choose the decimal mark."
  nl: "Dit kunnen uren en minuten zijn, of uren met decimalen. Schrijf het als 8:30, of kies het decimaalteken."
message.duration-unit:
  en: "The duration has no unit. Choose one."
  nl: "De duur heeft geen eenheid. Kies er een."
message.no-customer-column:
  en: "The table has details of customers, but no customer number. Choose its column, or leave those details out."
  nl: "De tabel heeft gegevens van klanten, maar geen klantnummer. Kies die kolom, of sla de klantgegevens over."
message.value-twice:
  en: "Two columns give the contract value. Leave one out."
  nl: "Twee kolommen geven de contractwaarde. Sla er één over."
message.no-customer:
  en: "The customer number is missing. Fill it in, or empty the customer's details."
  nl: "Het klantnummer ontbreekt. Vul het in, of maak de klantgegevens leeg."
message.not-a-date:
  en: "This is not a date. Write it as 3-2-2025."
  nl: "Dit is geen datum. Schrijf het als 3-2-2025."
message.invalid-iban:
  en: "The IBAN is not valid, so nothing can be paid to it."
  nl: "Het IBAN is ongeldig, dus er kan niet naar worden betaald."
message.customer-like-a-name:
  en: "The customer number looks like a name. It can never be erased, so use a number."
  nl: "Het klantnummer lijkt op een naam. Het kan nooit worden gewist, dus gebruik een nummer."
message.encoding:
  en: "The accents can't be read. Choose the encoding, or save the file as CSV in UTF-8."
  nl: "De letters met accenten zijn niet te lezen. Kies de tekencodering, of sla het bestand op als CSV in UTF-8."
message.not-text:
  en: "This is not a table. Save it as CSV, xlsx, xls or ods."
  nl: "Dit is geen tabel. Sla het bestand op als CSV, xlsx, xls of ods."
message.open-quote:
  en: "A quotation mark is not closed, or a cell is too long. Close it, or remove it."
  nl: "Een aanhalingsteken is niet gesloten, of een cel is te lang. Sluit het, of haal het weg."
message.file-large:
  en: "The file is too large to read. Split it, or save it as CSV."
  nl: "Het bestand is te groot om te lezen. Splits het, of sla het op als CSV."
message.workbook-wide:
  en: "The workbook spans too many cells, or is damaged. Remove stray cells, or save it as CSV."
  nl: "De werkmap beslaat te veel cellen, of is beschadigd. Verwijder losse cellen, of sla haar op als CSV."
message.zip-of-several:
  en: "The zip holds {n} files. Unpack it, and upload them one by one."
  nl: "De zip bevat {n} bestanden. Pak hem uit en upload ze één voor één."
message.file-damaged:
  en: "The file is damaged or has a password. Save it again, without one."
  nl: "Het bestand is beschadigd of heeft een wachtwoord. Sla het opnieuw op, zonder wachtwoord."
message.assumed-encoding:
  en: "The file is read as Windows text, which gives ‘{word}’. If that is wrong, choose another encoding."
  nl: "Het bestand is gelezen als Windows-tekst, en dat geeft ‘{word}’. Klopt dat niet, kies dan een andere tekencodering."
message.not-a-table:
  en: "This is {format}, not a table. Save or export it as CSV or xlsx."
  nl: "Dit is {format} en geen tabel. Exporteer de gegevens als CSV of xlsx."
message.part-as-date:
  en: "The spreadsheet has made a date of a part of this. Format the column as text, and fill it again from its source."
  nl: "Het rekenblad heeft van een deel hiervan een datum gemaakt. Maak de kolom op als tekst en vul hem opnieuw vanuit de bron."
message.no-header:
  en: "No row with the names of the columns was found. Check the file, and the kind that you chose."
  nl: "Er is geen rij met kolomnamen gevonden. Controleer het bestand en de gekozen soort."
message.several-sheets:
  en: "Several sheets could be meant. Choose one."
  nl: "Er komen meer werkbladen in aanmerking. Kies er een."
message.no-such-column:
  en: "There is no column ‘{name}’."
  nl: "Er is geen kolom ‘{name}’."
message.no-column:
  en: "No column gives ‘{field}’, or something in its place. Choose the column that does."
  nl: "Geen kolom geeft ‘{field}’, of iets wat dat vervangt. Kies de kolom waarin het staat."
message.two-columns:
  en: "More than one column is read as ‘{field}’. Keep one."
  nl: "Meer dan één kolom wordt gelezen als ‘{field}’. Houd er één over."
message.other-sheets:
  en: "Sheets that are not read: {names}."
  nl: "Werkbladen die niet worden gelezen: {names}."
message.above-header:
  en: "Passed over, because it stands above the names of the columns."
  nl: "Overgeslagen, want dit staat boven de kolomnamen."
message.knmi-daily:
  en: "This is KNMI's daily data. Download the hourly data instead."
  nl: "Dit zijn daggegevens van het KNMI. Download in plaats daarvan de uurgegevens."
message.no-rows:
  en: "The table has no rows."
  nl: "De tabel heeft geen rijen."
message.options:
  en: "These choices do not go together."
  nl: "Deze keuzes gaan niet samen."
message.no-place:
  en: "No network, segment, building, postcode or connection says who was without supply. Fill in one of them."
  nl: "Er staat geen net, segment, gebouw, postcode of aansluiting. Vul er één in."
message.segment-and-postcode:
  en: "The row has both a segment and a postcode. Leave one of those columns out."
  nl: "De rij heeft zowel een segment als een postcode. Sla een van die kolommen over."
message.end-before-start:
  en: "The end lies before the start. An end on a later day needs its date."
  nl: "Het einde ligt vóór het begin. Bij een einde op een latere dag hoort een datum."
message.future:
  en: "‘{field}’ lies in the future. Mend it, or fill it in once it has happened."
  nl: "‘{field}’ ligt in de toekomst. Verbeter het, of vul het pas in als het zover is."
message.times-disagree:
  en: "Two columns give different times for this. Make them the same, or leave one out."
  nl: "Twee kolommen geven hiervoor een andere tijd. Maak ze gelijk, of sla er één over."
message.no-time:
  en: "This is a date without a time. Add the time, as in 3-2-2025 6:10."
  nl: "Dit is een datum zonder tijd. Zet de tijd erbij, zoals 3-2-2025 6:10."
message.no-date:
  en: "This is a time without a date. Add the date, as in 3-2-2025 6:10."
  nl: "Dit is een tijd zonder datum. Zet de datum erbij, zoals 3-2-2025 6:10."
message.announced-when:
  en: "It is not clear when this was announced. Give the date and the time."
  nl: "Het is niet duidelijk wanneer dit is aangekondigd. Geef de datum en de tijd."
message.half-classified:
  en: "‘{field}’ is empty, so the outage's place and cause are not recorded."
  nl: "‘{field}’ is leeg, dus plaats en oorzaak van de storing worden niet vastgelegd."
message.narrowest:
  en: "The outage counts only for the smallest place in the row: ‘{field}’."
  nl: "De storing geldt alleen voor de kleinste plek in de rij: ‘{field}’."
message.end-from-duration:
  en: "The end is empty, so it is taken from the duration."
  nl: "Het einde is leeg en is daarom berekend uit de duur."
message.made-ids:
  en: "No column gives outage numbers, so they are made from place and start. A changed start is then a new outage."
  nl: "Geen kolom geeft storingsnummers, dus die worden gemaakt uit plek en begin. Een gewijzigd begin is dan een nieuwe storing."
message.missing:
  en: "‘{field}’ is empty. Fill it in."
  nl: "‘{field}’ is leeg. Vul het in."
message.more-cells:
  en: "The row has more cells than the header. Put quotation marks around text with a comma or semicolon."
  nl: "De rij heeft meer cellen dan er kolommen zijn. Zet aanhalingstekens om tekst met een komma of puntkomma."
message.fewer-cells:
  en: "The row has fewer cells than the header. Add them, or remove the row."
  nl: "De rij heeft minder cellen dan er kolommen zijn. Vul ze aan, of verwijder de rij."
message.note:
  en: "The row looks like a note. Remove it."
  nl: "De rij lijkt een notitie. Verwijder de rij."
message.second-table:
  en: "Another table begins here. Put it in a file or on a sheet of its own."
  nl: "Hier begint een andere tabel. Zet die in een eigen bestand of op een eigen werkblad."
message.month-first:
  en: "The dates are read month first, because some can't be read day first."
  nl: "De datums zijn gelezen met de maand eerst, want sommige kunnen niet anders."
message.passed-over:
  en: "Passed over as a row of units, a total or a comment."
  nl: "Overgeslagen als rij met eenheden, een totaal of een opmerking."
message.short-row:
  en: "The row has fewer cells than the header. The last are taken as empty."
  nl: "De rij heeft minder cellen dan er kolommen zijn. De laatste gelden als leeg."
message.not-a-time:
  en: "This is not a date and time that can be read. Write it as 3-2-2025 6:10."
  nl: "Dit is geen leesbare datum en tijd. Schrijf het als 3-2-2025 6:10."
message.no-such-time:
  en: "This date or time does not exist, or can't be meant. Mend it, or choose the order of day and month."
  nl: "Deze datum of tijd bestaat niet, of kan niet zijn bedoeld. Verbeter de cel, of kies de volgorde van dag en maand."
message.skipped-hour:
  en: "The clocks went forward that night, so this time did not exist. Mend it, or choose another time zone."
  nl: "Die nacht ging de klok vooruit, dus deze tijd bestond niet. Verbeter de tijd, of kies een andere tijdzone."
message.doubled-hour:
  en: "The clocks went back that night, so this time came twice. Choose which is meant."
  nl: "Die nacht ging de klok terug, dus deze tijd kwam twee keer voor. Kies welke is bedoeld."
message.date-order:
  en: "The times have AM or PM, and no date shows whether the day or the month is first. Choose the order."
  nl: "De tijden hebben AM of PM, en uit geen datum blijkt of de dag of de maand eerst staat. Kies de volgorde."
message.not-knmi:
  en: "This is not KNMI's hourly data as KNMI gives it. Download it again, and do not edit it."
  nl: "Dit zijn geen uurgegevens zoals het KNMI ze levert. Download ze opnieuw en bewerk ze niet."
message.no-temperature:
  en: "Hours without a temperature: {n}."
  nl: "Uren zonder temperatuur: {n}."
message.connection-twice:
  en: "Another row says something else about this connection. Keep one, or give each its own start date."
  nl: "Een andere rij zegt iets anders over deze aansluiting. Houd er één over, of geef elke rij een eigen ingangsdatum."
message.with-refused:
  en: "Left out, because another row of the same connection or outage is refused."
  nl: "Overgeslagen, want een andere rij van dezelfde aansluiting of storing is geweigerd."
message.maybe-a-move:
  en: "The customer changes. Give the date if it is a move, or choose that these rows are corrections."
  nl: "De klant verandert. Geef de datum als het een verhuizing is, of kies dat deze rijen correcties zijn."
message.other-date:
  en: "An earlier file said the same from an earlier date. Choose whether these rows are corrections or further rows."
  nl: "Een eerder bestand zei hetzelfde vanaf een eerdere datum. Kies of deze rijen correcties of extra rijen zijn."
message.new-without:
  en: "There are new connections, and no column gives ‘{field}’. Choose below."
  nl: "Er zijn nieuwe aansluitingen, en geen kolom geeft ‘{field}’. Maak hieronder een keuze."
message.new-from-always:
  en: "The connection is new, so it counts from the start, and not from the date that you gave."
  nl: "De aansluiting is nieuw en geldt dus vanaf het begin, niet vanaf de opgegeven datum."
message.moved-since:
  en: "The connection has had another customer since this row was recorded, and that stays."
  nl: "De aansluiting heeft een andere klant gekregen sinds deze rij is vastgelegd, en dat blijft zo."
message.replaces:
  en: "This replaces what a handler or another system recorded."
  nl: "Dit vervangt wat een behandelaar of een ander systeem heeft vastgelegd."
message.unrecordable:
  en: "The row can't be recorded. Split the outage, or shorten its text."
  nl: "De rij kan niet worden vastgelegd. Splits de storing, of kort de tekst in."
message.no-name:
  en: "The customer has no name. Fill it in."
  nl: "De klant heeft geen naam. Vul die in."
message.customer-twice:
  en: "Another row gives this customer other details. Make them the same, or use two customer numbers."
  nl: "Een andere rij geeft deze klant andere gegevens. Maak ze gelijk, of gebruik twee klantnummers."
message.customer-erased:
  en: "The customer has been erased, so their details are not taken."
  nl: "De klant is gewist, dus de gegevens worden niet overgenomen."
message.temperature-twice:
  en: "Another row gives another temperature for this station and hour. Keep one."
  nl: "Een andere rij geeft voor dit station en uur een andere temperatuur. Houd er één over."
message.same-home:
  en: "A new connection has the address of a known one. If it replaces that one, mark the old one as not active, or the home may be paid twice."
  nl: "Een nieuwe aansluiting heeft het adres van een bekende. Vervangt zij die, zet de oude dan op niet actief, anders kan de woning dubbel worden betaald."
message.new-connection:
  en: "The connection is new and has no start date, so it picks up an outage that has been paid. That amount is held."
  nl: "De aansluiting is nieuw en heeft geen ingangsdatum, dus telt een storing mee die al is betaald. Dat bedrag wordt aangehouden."
message.correct-or-add:
  en: "An earlier file gave this outage another place or time. Choose whether these rows are corrections or further rows."
  nl: "Een eerder bestand gaf deze storing een andere plek of tijd. Kies of deze rijen correcties of extra rijen zijn."
message.outage-twice:
  en: "Another row has the same outage, place and start, but differs otherwise. Make one row of them."
  nl: "Een andere rij heeft dezelfde storing, plek en begintijd, maar verschilt verder. Maak er één rij van."
message.classified-twice:
  en: "Another row of this outage differs in ‘{field}’. Make them the same."
  nl: "Een andere rij van deze storing verschilt in ‘{field}’. Maak ze gelijk."
message.no-length:
  en: "The row lasts no time, just when another row of this outage ends. Mend its end, or remove it."
  nl: "De rij heeft geen duur en valt op het einde van een andere rij van deze storing. Verbeter het einde, of verwijder de rij."
message.classified-before:
  en: "An earlier file gave this outage another place of the fault or cause. Make them the same, or correct that file first."
  nl: "Een eerder bestand gaf deze storing een andere plaats of oorzaak. Maak ze gelijk, of corrigeer eerst dat bestand."
message.unmatched:
  en: "‘{field}’ matches no connection."
  nl: "‘{field}’ hoort bij geen enkele aansluiting."
message.inferred:
  en: "Taken as a correction of an earlier row. If both hold, choose that these are further rows."
  nl: "Opgevat als correctie van een eerdere rij. Gelden ze allebei, kies dan dat dit extra rijen zijn."
message.words-erased:
  en: "Words about this outage have been erased, so its description is not taken."
  nl: "Tekst over deze storing is gewist, dus de omschrijving wordt niet overgenomen."
message.far-apart:
  en: "Rows of this outage lie more than a month apart. Two outages need two numbers."
  nl: "Rijen van deze storing liggen meer dan een maand uit elkaar. Twee storingen hebben twee nummers nodig."
message.row-kept:
  en: "An earlier file had more rows of this outage. They stay, unless you choose that these rows are corrections."
  nl: "Een eerder bestand had meer rijen van deze storing. Die blijven staan, tenzij u kiest dat deze rijen correcties zijn."
message.overruled:
  en: "A handler or another system gave this outage its cause later, and that counts."
  nl: "Een behandelaar of een ander systeem heeft de oorzaak later vastgelegd, en die telt."
