% What the engine calls once variables with attributes have been bound, and freeze/2.

:- module(wakeups, [freeze/2, '$wake'/1, '$not_unifiable'/2, '$wake_and_erase'/2]).

:- meta_predicate freeze(?, 0).

'$wake'([Attributes-Value|More]) :-
    (   More == []
    ->  call_hooks(Attributes, Value)
    ;   call_hooks(Attributes, Value),
        '$wake'(More)
    ).

call_hooks(att(Module, Own, More), Value) :-
    (   More == []
    ->  hook(Module, Own, Value)
    ;   hook(Module, Own, Value),
        call_hooks(More, Value)
    ).

hook(freeze, Goals, Value) :- !, ( var(Value) -> delay(Value, Goals) ; thaw(Goals) ).
hook('$dif', Pairs, _) :- !, '$dif_bound'('$dif', Pairs).
hook(clpfd, Record, Value) :- !, '$fd_='(Record, Value).
hook(Module, Own, Value) :- call(Module:attr_unify_hook, Own, Value).

freeze(Variable, Goal) :- ( var(Variable) -> delay(Variable, Goal) ; call(Goal) ).

delay(Variable, Goals) :-
    (   get_attr(Variable, freeze, Earlier)
    ->  put_attr(Variable, freeze, '$and'(Earlier, Goals))
    ;   put_attr(Variable, freeze, Goals)
    ).

thaw(Goals) :-
    (   nonvar(Goals), Goals = '$and'(First, Second)
    ->  thaw(First), thaw(Second)
    ;   call(user:Goals)
    ).

'$not_unifiable'(A, B) :- \+ A = B.

'$wake_and_erase'(Woken, Reference) :-
    '$wake'(Woken),
    catch(erase(Reference), error(existence_error(_, _), _), true).
