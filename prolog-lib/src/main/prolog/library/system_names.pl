% What SWI-Prolog's programs ask of its own machine, in terms of this one.

:- module(system_names,
          [ abort/0, blob/2, get_flag/2, set_flag/2,
            garbage_collect_atoms/0, garbage_collect_clauses/0, trim_stacks/0, set_prolog_stack/2,
            set_prolog_gc_thread/1
          ]).

abort :- throw('$aborted').

blob(Term, Type) :-
    (   Term == [] -> Type = reserved_symbol
    ;   atom(Term) -> Type = text
    ;   nonvar(Term), Term = '$stream'(_), Type = stream
    ).

get_flag(Key, Value) :- flag(Key, Current, Current), Value = Current.

set_flag(Key, Value) :- '$must_be'(atomic, Value, set_flag/2), flag(Key, _, Value).

garbage_collect_atoms :- garbage_collect.

garbage_collect_clauses :- garbage_collect.

% Advice on stacks and threads that the machine does not have.
trim_stacks.

set_prolog_stack(_, _).

set_prolog_gc_thread(_).
