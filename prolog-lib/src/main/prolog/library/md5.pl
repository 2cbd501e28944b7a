% Message digests.

:- module(md5, [md5_hash/3, sha_hash/3, hash_atom/2]).

md5_hash(Text, Hash, Options) :-
    digest(md5, Text, Options, Bytes, md5_hash/3),
    hash_atom(Bytes, Hash).

sha_hash(Text, Bytes, Options) :-
    option(algorithm(Algorithm), Options, sha1),
    digest(Algorithm, Text, Options, Bytes, sha_hash/3).

digest(Algorithm, Text, Options, Bytes, Indicator) :-
    option(encoding(Encoding), Options, utf8),
    '$text_codes'(Text, Codes, Indicator),
    '$digest'(Algorithm, Encoding, Codes, Bytes).

hash_atom(Bytes, Hash) :-
    '$must_be'(list(between(0, 255)), Bytes, hash_atom/2),
    foldl(hexadecimal, Bytes, Codes, []),
    atom_codes(Made, Codes),
    Hash = Made.

hexadecimal(Byte, [High, Low|Tail], Tail) :- digit(Byte >> 4, High), digit(Byte /\ 15, Low).

digit(Weight, Code) :- ( Weight < 10 -> Code is 0'0 + Weight ; Code is 0'a + Weight - 10 ).
