% What the engine calls once variables with attributes have been bound.

:- module(wakeups, ['$wake'/1, '$not_unifiable'/2, '$wake_and_erase'/2]).

'$wake'([Attributes-Value|More]) :-
    (   More == []
    ->  call_hooks(Attributes, Value)
    ;   call_hooks(Attributes, Value),
        '$wake'(More)
    ).

call_hooks(att(Module, Own, More), Value) :-
    (   More == []
    ->  call(Module:attr_unify_hook, Own, Value)
    ;   call(Module:attr_unify_hook, Own, Value),
        call_hooks(More, Value)
    ).

'$not_unifiable'(A, B) :- \+ A = B.

'$wake_and_erase'(Woken, Reference) :-
    '$wake'(Woken),
    catch(erase(Reference), error(existence_error(_, _), _), true).
