% Judges a case: '$verdict'(+Goal, +Outcome, -Verdict), where Verdict is ok or what happened instead.

'$verdict'(Goal, Outcome, Verdict) :-
    catch('$observe'(Outcome, Goal, Observed), Ball, Observed = threw(Ball)),
    (   '$meets'(Outcome, Observed) -> Verdict = ok ; Verdict = Observed ).

'$observe'(all(Template, _), Goal, answers(Answers)) :- !, findall(Template, Goal, Answers).
'$observe'(Template = _, Goal, Observed) :- !,
    (   call(Goal) -> Observed = answer(Template) ; Observed = failed ).
'$observe'(writes(_), Goal, Observed) :- !,
    (   with_output_to(atom(Text), Goal) -> Observed = wrote(Text) ; Observed = failed ).
'$observe'(_, Goal, Observed) :-
    (   \+ Goal -> Observed = failed ; Observed = succeeded ).

'$meets'(true, succeeded).
'$meets'(false, failed).
'$meets'(_ = Expected, answer(Answer)) :- Answer =@= Expected.
'$meets'(all(_, Expected), answers(Answers)) :- Answers =@= Expected.
'$meets'(writes(Text), wrote(Text)).
'$meets'(error(Formal), threw(Ball)) :- subsumes_term(error(Formal, _), Ball).
'$meets'(throws(Expected), threw(Ball)) :- subsumes_term(Expected, Ball).

scratch_file(Name, Path) :- '$scratch_folder'(Folder), atomic_list_concat([Folder, /, Name], Path).
