caution.title: {en: The rules may be out of date, nl: De regels zijn mogelijk verouderd}
column.caution: {en: Caution, nl: Voorbehoud}
sheet.cautions: {en: Cautions, nl: Voorbehoud}
