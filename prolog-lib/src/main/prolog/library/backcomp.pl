% Names from older versions of SWI-Prolog.

:- module(backcomp,
          [ concat/3, checklist/2, sublist/3, flush/0, 'C'/3, proper_list/1, merge/3, merge_set/3,
            free_variables/2, hash_term/2, write_ln/1, displayq/1, displayq/2, sformat/2, sformat/3,
            string_to_list/2, substring/4, read_clause/1, read_clause/2,
            read_variables/2, read_variables/3, feature/2, set_feature/2, at_initialization/1,
            setup_and_call_cleanup/3, index/1, hash/1, atomic_concat/3, atom_prefix/2
          ]).

:- meta_predicate
    checklist(1, ?), sublist(1, ?, ?), at_initialization(0), setup_and_call_cleanup(0, 0, 0).

concat(Left, Right, Whole) :-
    (   atomic(Left), atomic(Right)
    ->  atomic_list_concat([Left, Right], Joined),
        ( var(Whole) -> Whole = Joined ; atomic_list_concat([Whole], Joined) )
    ;   maplist(as_atom, [Left, Right, Whole], [L, R, W]),
        atom_concat(L, R, W)
    ).

atomic_concat(Left, Right, Whole) :- atomic_list_concat([Left, Right], Whole).

atom_prefix(Atom, Prefix) :- sub_atom(Atom, 0, _, _, Prefix).

as_atom(Text, Atom) :- ( atomic(Text) -> atomic_list_concat([Text], Atom) ; Atom = Text ).

checklist(Goal, List) :- maplist(Goal, List).

sublist(Goal, List, Chosen) :- include(Goal, List, Chosen).

flush :- flush_output.

'C'([Terminal|Rest], Terminal, Rest).

proper_list(List) :- is_list(List).

merge(Sorted1, Sorted2, Merged) :- append(Sorted1, Sorted2, All), msort(All, Merged).

merge_set(Set1, Set2, Union) :- ord_union(Set1, Set2, Union).

free_variables(Term, Variables) :- term_variables(Term, Variables).

hash_term(Term, Hash) :- term_hash(Term, Hash).

write_ln(Term) :- writeln(Term).

displayq(Term) :- write_term(Term, [ignore_ops(true), quoted(true)]).

displayq(Stream, Term) :- write_term(Stream, Term, [ignore_ops(true), quoted(true)]).

sformat(String, Format) :- sformat(String, Format, []).

sformat(String, Format, Arguments) :-
    format(string(Text), Format, Arguments),
    atom_string(Text, String).

string_to_list(String, Codes) :-
    ( nonvar(String) -> as_text(String, codes(Codes)) ; string_codes(String, Codes) ).

% Start counts from 1.
substring(Text, Start, Length, String) :-
    as_text(Text, atom(Atom)),
    Before is Start - 1,
    sub_atom(Atom, Before, Length, _, Part),
    atom_string(Part, String).

as_text(Text, Sink) :-
    must_be(nonvar, Text),
    ( is_list(Text) -> format(Sink, '~s', [Text]) ; format(Sink, '~w', [Text]) ).

read_clause(Term) :- read(Term).

read_clause(Stream, Term) :- read(Stream, Term).

read_variables(Term, Bindings) :- read_term(Term, [variable_names(Bindings)]).

read_variables(Stream, Term, Bindings) :- read_term(Stream, Term, [variable_names(Bindings)]).

feature(Flag, Value) :- current_prolog_flag(Flag, Value).

set_feature(Flag, Value) :- set_prolog_flag(Flag, Value).

at_initialization(Goal) :- initialization(Goal).

setup_and_call_cleanup(Setup, Goal, Cleanup) :- setup_call_cleanup(Setup, Goal, Cleanup).

% Advice on indexing, which the machine has no need of.
index(_).

hash(_).
