% Splits, joins and parses a file of lines such as "17; name17; 4.25; p(17,[a,b]); the quick fox 17".
% It is written for the swi dialect.

bench(File, Lines-Sum-Size) :-
    setup_call_cleanup(open(File, read, In), lines(In, 0, Lines, 0, Sum), close(In)),
    whole(File, Size).

lines(In, Count0, Count, Sum0, Sum) :-
    read_line_to_string(In, Line),
    (   Line == end_of_file
    ->  Count = Count0, Sum = Sum0
    ;   line(Line, Value),
        Count1 is Count0 + 1,
        Sum1 is Sum0 + Value,
        lines(In, Count1, Count, Sum1, Sum)
    ).

line(Line, Value) :-
    split_string(Line, ";", " ", [IdText, Name, PriceText, TermText, Remark]),
    number_string(Id, IdText),
    number_string(Price, PriceText),
    term_string(p(Id, Tags), TermText),
    split_string(Remark, " ", "", Words),
    atomic_list_concat(Words, '_', Joined),
    string_concat(Name, Joined, Key),
    once(sub_string(Key, Before, _, _, "_fox")),
    sub_string(Key, 0, 4, _, "name"),
    string_length(Key, Length),
    length(Tags, TagCount),
    Value is truncate(Price * 4) + Before + Length + TagCount.

% The file as one string: split into lines, and joined again.
whole(File, Size) :-
    setup_call_cleanup(open(File, read, In), read_string(In, _, Text), close(In)),
    split_string(Text, "\n", "", Lines),
    atomic_list_concat(Lines, '\r\n', Joined),
    atom_length(Joined, Size).
