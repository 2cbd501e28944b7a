% Raising ISO errors, and checking types.

:- module(error, [must_be/2, is_of_type/2, instantiation_error/1, uninstantiation_error/1,
                  type_error/2, domain_error/2, existence_error/2, existence_error/3,
                  permission_error/3, representation_error/1, resource_error/1, syntax_error/1,
                  assertion/1, '$must_be'/3, '$must_be_natural'/2, '$must_be_acyclic'/2,
                  '$raise'/2]).

:- meta_predicate assertion(0).

instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
existence_error(Kind, Culprit, Set) :- throw(error(existence_error(Kind, Culprit, Set), _)).
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).
representation_error(Limit) :- throw(error(representation_error(Limit), _)).
resource_error(Resource) :- throw(error(resource_error(Resource), _)).
syntax_error(Cause) :- throw(error(syntax_error(Cause), _)).

assertion(Goal) :- \+ \+ Goal, !.
assertion(Goal) :- throw(error(assertion_failed(Goal), _)).

'$raise'(Formal, Indicator) :- throw(error(Formal, context(Indicator, _))).

must_be(Type, X) :- is_of_type(Type, X), !.
must_be(Type, X) :- mismatch(Type, X, Formal), throw(error(Formal, _)).

% As must_be/2, for an argument of the library predicate Indicator.
'$must_be'(Type, X, _) :- has_type(Type, X), !.
'$must_be'(Type, X, Indicator) :- mismatch(Type, X, Formal), '$raise'(Formal, Indicator).

'$must_be_natural'(X, _) :- integer(X), X >= 0, !.
'$must_be_natural'(X, Indicator) :-
    '$must_be'(integer, X, Indicator),
    '$raise'(domain_error(not_less_than_zero, X), Indicator).

'$must_be_acyclic'(X, _) :- acyclic_term(X), !.
'$must_be_acyclic'(_, Indicator) :- '$raise'(representation_error(acyclic_term), Indicator).

is_of_type(Type, _) :- var(Type), !, instantiation_error(Type).
is_of_type(Type, X) :- has_type(Type, X).

has_type(any, _) :- !.
has_type(acyclic, X) :- !, acyclic_term(X).
has_type(atom, X) :- !, atom(X).
has_type(atomic, X) :- !, atomic(X).
has_type(between(Low, High), X) :- !,
    (   integer(Low), integer(High) -> integer(X) ; number(X) ),
    X >= Low,
    (   High == inf -> true ; X =< High ).
has_type(bool, X) :- !, has_type(boolean, X).
has_type(boolean, X) :- !, ( X == true -> true ; X == false ).
has_type(callable, X) :- !, callable(X).
has_type(char, X) :- !, atom(X), atom_length(X, 1).
has_type(chars, X) :- !, has_type(list(char), X).
has_type(code, X) :- !, integer(X), X >= 0, X =< 0x10FFFF.
has_type(codes, X) :- !, has_type(list(code), X).
has_type(compound, X) :- !, compound(X).
has_type(constant, X) :- !, atomic(X).
has_type(cyclic, X) :- !, \+ acyclic_term(X).
has_type(float, X) :- !, float(X).
has_type(ground, X) :- !, ground(X).
has_type(integer, X) :- !, integer(X).
has_type(list, X) :- !, is_list(X).
has_type(list(Type), X) :- !, is_list(X), \+ ( member(E, X), \+ is_of_type(Type, E) ).
has_type(list_or_partial_list, X) :- !,
    '$skip_list'(_, X, Tail),
    (   var(Tail) -> true ; Tail == [] ).
has_type(negative_integer, X) :- !, integer(X), X < 0.
has_type(nonneg, X) :- !, integer(X), X >= 0.
has_type(nonvar, X) :- !, nonvar(X).
has_type(number, X) :- !, number(X).
has_type(oneof(Values), X) :- !, nonvar(X), \+ \+ memberchk(X, Values).
has_type(pair, X) :- !, nonvar(X), X = _-_.
has_type(positive_integer, X) :- !, integer(X), X > 0.
has_type(proper_list, X) :- !, is_list(X).
has_type(string, X) :- !, string(X).
has_type(symbol, X) :- !, atom(X).
has_type(text, X) :- !, once(( atom(X) ; string(X) ; has_type(codes, X) ; has_type(chars, X) )).
has_type(var, X) :- !, var(X).
has_type(Type, _) :- existence_error(type, Type).

% Formal is the error for X, which is not of Type.
mismatch(var, X, uninstantiation_error(X)) :- !.
mismatch(_, X, instantiation_error) :- var(X), !.
mismatch(ground, _, instantiation_error) :- !.
mismatch(acyclic, X, domain_error(acyclic_term, X)) :- !.
mismatch(cyclic, X, domain_error(cyclic_term, X)) :- !.
mismatch(list_or_partial_list, X, type_error(list, X)) :- !.
mismatch(Type, X, Formal) :-
    element_type(Type, ElementType),
    '$skip_list'(_, X, Tail),
    (   var(Tail)
    ->  Formal = instantiation_error
    ;   Tail == [],
        member(Element, X),
        \+ has_type(ElementType, Element),
        mismatch(ElementType, Element, Formal)
    ), !.
mismatch(Type, X, type_error(Type, X)).

element_type(list, any).
element_type(proper_list, any).
element_type(list(Type), Type).
element_type(chars, char).
element_type(codes, code).
