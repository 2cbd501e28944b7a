% The job for a model of hakank/hakank: its go/0. The answer is the lines that it prints, in any order,
% but for those that hold a time or an unbound variable.

bench(Count-Digest) :-
    with_output_to(string(Output), go),
    split_string(Output, "\n", "", Lines),
    exclude(harness_varies, Lines, Steady),
    msort(Steady, Sorted),
    length(Sorted, Count),
    atomic_list_concat(Sorted, '\n', Text),
    md5_hash(Text, Digest, []).

harness_varies(Line) :- member(Sign, ["Time", "_"]), sub_string(Line, _, _, _, Sign), !.
