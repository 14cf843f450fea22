"""The ways in which one name is written."""

import re
import unicodedata
from functools import lru_cache

MAX_NAME_LENGTH = 300
_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta"}
# Cyrillic capitals that scanning puts in the place of Latin ones, and the traditional forms of Chinese prefixes.
_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХ異間對鄰順環時−–—‐’′", "ABCEHKMOPTX异间对邻顺环时----''")
_CAS = re.compile(r"(?:cas\W{0,3}(?:no|rn)?\W{0,3})?0*([1-9][0-9]{1,6})-([0-9]{2})-([0-9])")
_INCHIKEY = re.compile("[A-Z]{14}-[A-Z]{10}-[A-Z]")
_STEREO = r"(?:\(\d?{0}\)|\b(?:{0}|{1}))[-_. ]?(?=\d)(?!\d+h\d)|\(\d?{0}\)-?"
_PREFIXES = (
    (r"^x(?=\d)", ""),  # R puts an X before a header that starts with a digit
    (r"^\([-+±/]+\)-", ""),  # mirror images react alike
    (_STEREO.format("z", "c"), "cis-"),
    (_STEREO.format("e", "t"), "trans-"),
    (r"\bortho[- ]?(?=xyl|cres|di|chlor|ethyl)", "o-"),
    (r"\bmeta[- ]?(?=xyl|cres|di|chlor|ethyl)", "m-"),
    (r"\bpara[- ]?(?=xyl|cres|di|chlor|ethyl|cym)", "p-"),
    (r"(?<=[顺反])式", ""),
    (r"(?:\s*[-,]\s*|\s*\(|[._]+)(?:(?:un)?verified|natural|duplicate)\)?$|[ _](?:conc\.?|concentration)$|浓度$", ""),
)
# The short forms of campaigns' files, in a folded name: `x124TrimeBenzene`, `MeCycPentane`.
_SHORT_FORMS = (
    (r"cyc(?=pent|hex)", "cyclo"),
    (r"me(?=prop|but|pent|hex|hept|oct|benz|cyclo|\d(?:but|pent))", "methyl"),
    (r"eth?(?=benz|tolu)", "ethyl"),
    (r"prop(?=benz)", "propyl"),
)
_POSITION = r"(?:meta|para|ortho|cis|trans|[mpo间对邻顺反])"
_JOIN = r"-?\s*(?:[/+&、和]|\band\b)\s*"
_SHARED_STEM = (
    re.compile(rf"({_POSITION})(?:{_JOIN}|-?[,_. -]\s*)({_POSITION})(?:[-_. ]+|(?=xyl|[^\x00-\x7f]))(.+)"),
    re.compile(r"(m)\.{2,}(p)\.(.+)"),  # what R makes of `m & p xylene`
    re.compile(r"(m|间)(p|对)[-_. ]*(.+)"),
    re.compile(rf"(\d){_JOIN}(\d)[-_ ]+(.+)"),
    re.compile(r"([234])[,_]([234])-(ethyl ?toluene)"),  # with one ethyl group, two numbers are two isomers
)
_EACH = r"(?:o\W*m\W*(?:and )?p|m\W*p\W*(?:and )?o|m\W*o\W*(?:and )?p|cis\W*(?:and )?trans)"
_ALL_ISOMERS = re.compile(
    rf"(?:(?:total|mixed|sum(?:[ ._]of)?|{_EACH})[-_. ]+)?(.+?(?:ene|ane|ol|yde))(?:s|\(s\))?"
    rf"(?:[\W_]+(?:total|sum|mix|mixed|mixture|of|all|isomers?|isomeric|{_EACH}))*[-.)]*"
)


@lru_cache(maxsize=1 << 16)
def tidy_name(name: str) -> str:
    """In lower case and plain characters: `CH₂O` is `ch2o`."""
    text = unicodedata.normalize("NFKC", name[:MAX_NAME_LENGTH]).translate(_LOOK_ALIKES).casefold()
    if not text.isascii():
        text = "".join(_GREEK.get(letter, letter) for letter in text if unicodedata.category(letter) != "Cf")
    return " ".join(text.split())


def bare(text: str) -> str:
    """Letters, digits and primes alone, so that `1,2,4-Tri`, `124-Tri` and `1_2_4 tri` are one."""
    return re.sub(r"[^\w']+|_", "", text)


@lru_cache(maxsize=1 << 16)
def fold(name: str) -> str:
    """The key under which a name is looked up."""
    if _INCHIKEY.fullmatch(name):  # a large mechanism lists thousands, and no rule below is about them
        return name.replace("-", "").lower()
    text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", tidy_name(name)))  # without accents
    for pattern, plain in _PREFIXES:
        text = re.sub(pattern, plain, text)
    return bare(text)


def spellings(name: str) -> list[str]:
    """The keys to try: a name as written, an index name (`Benzene, 1,2-dichloro-`) turned round, and in full."""
    text = re.sub(r" ?\((cis|trans)-?\)$", r", \1", tidy_name(name))
    head, *tails = text.split(", ")
    found = [fold(text), bare(text)]
    if tails:
        turned = fold("-".join([*(tail.rstrip("-") for tail in reversed(tails)), head]))
        # With its signs gone, the (E) at the end of a name would pass for no geometry.
        found = [turned] if re.fullmatch(r"\(\d?[ez]\)-?", tails[-1]) else [*found, turned]
    found.append(fold(re.sub(r"^(\d.*yl)-(cis|trans)-(?=\d)", r"\2-\1-", text)))
    in_full = found[0]
    for pattern, full in _SHORT_FORMS:
        in_full = re.sub(pattern, full, in_full)
    return [key for key in dict.fromkeys([*found, in_full]) if key]


def cas_number(text: str) -> str | None:
    """The CAS number that a text is, if its check digit is right."""
    if not (found := _CAS.fullmatch(tidy_name(text))):
        return None
    check = sum(place * int(digit) for place, digit in enumerate(reversed(found[1] + found[2]), 1)) % 10
    return "-".join(found.groups()) if check == int(found[3]) else None


def isomer_pair(name: str) -> list[str]:
    """The two names in `m/p-xylene`, `M_P Xylene`, `间、对-二甲苯` or `xylenes (m+p)`."""
    text = re.sub(r"^(\w+?)s?,? ?\(?([mp]\W{1,4}[mp])-?\)?$", r"\2-\1", tidy_name(name))
    for pattern in _SHARED_STEM:
        if (found := pattern.fullmatch(text)) and found[1] != found[2]:
            return [f"{prefix}-{found[3].removesuffix('s')}" for prefix in found.groups()[:2]]
    return []


def listed_names(name: str) -> list[str]:
    """The names in `1-butene + isobutene`."""
    parts = re.split(r"(?<!\()[+/&;、和](?!\))|\band\b", tidy_name(name))
    return [part.strip() for part in parts] if 1 < len(parts) <= 6 else []


def main_name(name: str) -> str:
    """The first in SPECIATE's `Methyl ethyl ketone (or MEK || 2-butanone)`. The others may be mere examples."""
    return re.split(r"(?<=\S)\s*\( ?or ", name[:MAX_NAME_LENGTH], maxsplit=1, flags=re.IGNORECASE)[0]


def singular(name: str) -> list[str]:
    """`xylene` for `Xylenes`, `total xylenes`, `o,m,p-xylene` or `xylene (mixed isomers)`."""
    found = _ALL_ISOMERS.fullmatch(text := tidy_name(name))
    return [found[1]] if found and found[1] != text else []


def glossed_names(name: str) -> list[str]:
    """The two names in `2-butanone (MEK)`."""
    found = re.fullmatch(r"(.+?) ?[(\[]([^()\[\]]+)[)\]]", tidy_name(name))
    return list(found.groups()) if found else []
