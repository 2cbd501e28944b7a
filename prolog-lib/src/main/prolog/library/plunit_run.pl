% Unit tests: running them, and reporting. plunit.pl reads them.

:- module(plunit_run, [run_tests/0, run_tests/1, running_tests/0, test_report/1, '$test_assertion'/1]).

% A test is named by test(Unit, Name, File:Line, Bindings), with the bindings of its forall option.
% result(Kind, Test): Kind is passed, failed, blocked(Reason) or fixme(Reason, passed or failed).
:- dynamic result/2, running/1, failed_assertion/1.

run_tests :- run_tests(all).

run_tests(Spec) :-
    selection(Spec, Units, []),
    retractall(result(_, _)),
    forall(member(Unit-Names, Units), run_unit(Unit, Names)),
    summarise.

% selection(+Spec)// gives Unit-Names, where Names is a list or all.
selection(Spec, Units, Tail) :-
    '$must_be'(nonvar, Spec, run_tests/1),
    (   Spec == all, \+ current_test_unit(all, _)
    ->  findall(Unit-all, current_test_unit(Unit, _), Units, Tail)
    ;   is_list(Spec)
    ->  foldl(selection, Spec, Units, Tail)
    ;   Spec = Unit:Tests
    ->  must_exist(Unit),
        ( is_list(Tests) -> Names = Tests ; Names = [Tests] ),
        forall(( member(Name, Names), \+ current_test(Unit, Name, _, _, _) ),
               '$raise'(existence_error(unit_test, Unit:Name), run_tests/1)),
        Units = [Unit-Names|Tail]
    ;   must_exist(Spec),
        Units = [Spec-all|Tail]
    ).

must_exist(Unit) :-
    '$must_be'(atom, Unit, run_tests/1),
    ( current_test_unit(Unit, _) -> true ; '$raise'(existence_error(unit_test, Unit), run_tests/1) ).

run_unit(Unit, Names) :-
    once('$test_unit'(Unit, Module, Parent, Options)),
    '$inherit'(Module, Parent),
    findall(case(test(Unit, Name, Place, []), Own, Goal),
            ( Module:'test case'(Name, Place, Own, Goal),
              ( Names == all -> true ; \+ \+ memberchk(Name, Names) )
            ),
            Cases),
    (   Cases = [case(test(_, _, Place, _), _, _)|_]
    ->  (   memberchk(blocked(Reason), Options)
        ->  forall(member(case(Test, _, _), Cases), note(blocked(Reason), Test))
        ;   in_fixture(unit(Unit, Place), Module, Options,
                       forall(member(Case, Cases), run_case(Case, Module, Options)))
        )
    ;   true
    ).

run_case(case(Test, Own, Goal), Module, UnitOptions) :-
    findall(timeout(Seconds), member(timeout(Seconds), UnitOptions), Inherited),
    append(Own, Inherited, Options),
    (   memberchk(blocked(Reason), Options)
    ->  note(blocked(Reason), Test)
    ;   memberchk(forall(Generator), Options)
    ->  Test = test(Unit, Name, Place, _),
        term_variables(Generator, Bindings),
        step(Test, forall,
             forall(Module:Generator,
                    run_test(test(Unit, Name, Place, Bindings), Module, Options, Goal)))
    ;   run_test(Test, Module, Options, Goal)
    ).

run_test(Test, Module, Options, Goal) :-
    in_fixture(Test, Module, Options,
               ( observe(Test, Module, Options, Goal, Verdict, Output),
                 conclude(Verdict, Test, Options, Output)
               )).

% Runs Goal between the setup and the cleanup of a test or a unit, if its condition holds.
in_fixture(Owner, Module, Options, Goal) :-
    option(condition(Condition), Options, true),
    option(setup(Setup), Options, true),
    option(cleanup(Cleanup), Options, true),
    attempt(Module:Condition, Holds),
    (   Holds == true
    ->  attempt(Module:Setup, Ready),
        (   Ready == true
        ->  call_cleanup(once(Goal), step(Owner, cleanup, ignore(Module:Cleanup)))
        ;   failure(Owner, step(setup, Ready))
        )
    ;   Holds == false
    ->  true
    ;   failure(Owner, step(condition, Holds))
    ).

step(Owner, Step, Goal) :-
    attempt(Goal, Outcome),
    ( Outcome == true -> true ; failure(Owner, step(Step, Outcome)) ).

% Outcome is true, false or threw(Ball). An interrupt ends the whole run.
attempt(Goal, Outcome) :-
    catch(( call(Goal) -> Outcome = true ; Outcome = false ), Ball, caught(Ball, Outcome)).

caught(Ball, threw(Ball)) :- ( ( Ball == '$aborted' ; Ball = unwind(_) ) -> throw(Ball) ; true ).

observe(Test, Module, Options, Goal, Verdict, Output) :-
    retractall(failed_assertion(_)),
    Judge = judge(Module, Options, Goal, Found),
    (   '$test_setting'(output(always)) -> Run = Judge, Output = ''
    ;   Run = with_output_to(atom(Output), Judge)
    ),
    setup_call_cleanup(asserta(running(Test)), Run, once(retract(running(_)))),
    findall(Assertion, retract(failed_assertion(Assertion)), Assertions),
    ( Assertions == [] -> Verdict = Found ; Verdict = failed(assertions(Assertions)) ).

'$test_assertion'(Module:Goal) :-
    (   \+ running(_)
    ->  assertion(Module:Goal)
    ;   \+ \+ attempt(Module:Goal, true)
    ->  true
    ;   assertz(failed_assertion(Goal))
    ).

% judge(+Module, +Options, +Goal, -Verdict): passed, choice_point or failed(Why).
judge(Module, Options, Goal, Verdict) :-
    (   ( memberchk(all(Test), Options), Kind = all ; memberchk(set(Test), Options), Kind = set )
    ->  Test =.. [Comparison, Template, Expected],
        timed(Options, findall(Template, Module:Goal, Answers), Outcome),
        (   Outcome \== true -> Verdict = failed(Outcome)
        ;   same_answers(Kind, Module:Comparison, Answers, Expected) -> Verdict = passed
        ;   Verdict = failed(wrong(Comparison, Answers, Expected))
        )
    ;   timed(Options, first_answer(Module:Goal, Choice), Outcome),
        verdict(Outcome, Choice, Module, Options, Verdict)
    ).

timed(Options, Goal, Outcome) :-
    ( memberchk(timeout(Seconds), Options) -> true ; '$test_setting'(timeout(Seconds)) ),
    ( Seconds > 0 -> attempt(call_with_time_limit(Seconds, Goal), Outcome) ; attempt(Goal, Outcome) ).

first_answer(Goal, Choice) :-
    call_cleanup(Goal, Ended = true),
    ( Ended == true -> Choice = false ; Choice = true ).

same_answers(all, Comparison, Answers, Expected) :-
    attempt(maplist(Comparison, Answers, Expected), true).
same_answers(set, Comparison, Answers, Expected) :-
    sort(Answers, Found),
    attempt(( sort(Expected, Wanted), maplist(Comparison, Found, Wanted) ), true).

verdict(Outcome, Choice, Module, Options, Verdict) :-
    (   memberchk(throws(Expected), Options)
    ->  (   Outcome = threw(Ball), subsumes_term(Expected, Ball)
        ->  Verdict = passed
        ;   Verdict = failed(not_thrown(Expected, Outcome))
        )
    ;   memberchk(fail, Options)
    ->  ( Outcome == false -> Verdict = passed ; Verdict = failed(Outcome) )
    ;   Outcome \== true
    ->  Verdict = failed(Outcome)
    ;   unmet(Options, Module, Why)
    ->  Verdict = failed(Why)
    ;   Choice == true, \+ memberchk(nondet, Options)
    ->  Verdict = choice_point
    ;   Verdict = passed
    ).

unmet([Option|Options], Module, Why) :-
    ( Option = true(Test) -> attempt(Module:Test, Outcome) ; Outcome = true ),
    (   Outcome == true -> unmet(Options, Module, Why)
    ;   Outcome \== false -> Why = Outcome
    ;   Test =.. [Comparison, Found, Expected], memberchk(Comparison, [=, ==, =:=, =@=])
    ->  Why = wrong(Comparison, Found, Expected)
    ;   Why = untrue(Test)
    ).

% Reporting

conclude(Verdict, Test, Options, Output) :-
    (   memberchk(fixme(Reason), Options)
    ->  functor(Verdict, Kind, _),
        note(fixme(Reason, Kind), Test)
    ;   Verdict = failed(Why)
    ->  ( '$test_setting'(output(on_failure)) -> write(Output) ; true ),
        failure(Test, Why)
    ;   ( Verdict == choice_point -> say(warning, Test, 'succeeded, but left a choice point') ; true ),
        note(passed, Test)
    ).

note(Kind, Test) :- label(Test, Label), assertz(result(Kind, Label)).

failure(Owner, Why) :- note(failed, Owner), explanation(Why, Text), say(error, Owner, Text).

say(Kind, Owner, Text) :- label(Owner, Label), print_message(Kind, format('~w ~w', [Label, Text])).

label(unit(Unit, File:Line), Label) :-
    shown(File, Shown),
    format(atom(Label), '~w:~d: unit ~q', [Shown, Line, Unit]).
label(test(Unit, Name, File:Line, Bindings), Label) :-
    shown(File, Shown),
    ( Bindings == [] -> With = '' ; text(' for ~q', [Bindings], With) ),
    ( Name = [_|_], is_of_type(codes, Name) -> atom_codes(Title, Name) ; Title = Name ),
    text('~w:~d: test ~q:~q~w', [Shown, Line, Unit, Title, With], Label).

shown(File, Shown) :-
    working_directory(Here, Here),
    ( atom_concat(Here, Relative, File) -> Shown = Relative ; Shown = File ).

text(Format, Arguments, Text) :-
    copy_term_nat(Arguments, Copy),
    numbervars(Copy, 0, _),
    format(atom(Text), Format, Copy).

explanation(true, 'succeeded, but should have failed').
explanation(false, failed).
explanation(threw(Ball), Text) :-
    (   ( Ball = error(_, _) ; Ball == time_limit_exceeded )
    ->  '$describe'(Ball, Description),
        text('raised an error:~n  ~w', [Description], Text)
    ;   text('threw ~q', [Ball], Text)
    ).
explanation(wrong(Comparison, Found, Expected), Text) :-
    text('gave a wrong answer, by ~w:~n  expected: ~q~n  found:    ~q',
         [Comparison, Expected, Found], Text).
explanation(untrue(Test), Text) :- text('succeeded, but this is false: ~q', [Test], Text).
explanation(not_thrown(Expected, Outcome), Text) :-
    (   Outcome = threw(Ball)
    ->  text('threw the wrong term:~n  expected: ~q~n  found:    ~q', [Expected, Ball], Text)
    ;   ( Outcome == true -> Ending = succeeded ; Ending = failed ),
        text('~w, but should have thrown ~q', [Ending, Expected], Text)
    ).
explanation(assertions(Goals), Text) :-
    findall(Line, ( member(Goal, Goals), text('~n  ~q', [Goal], Line) ), Lines),
    atomic_list_concat(['has assertions that failed:'|Lines], Text).
explanation(step(Step, Outcome), Text) :-
    explanation(Outcome, Ending),
    text('has a ~w goal that ~w', [Step, Ending], Text).

summarise :-
    forall(result(blocked(Reason), Label), remark('~w is blocked: ~w', [Label, Reason])),
    findall(Part, tally(Part), Parts),
    atomic_list_concat(Parts, ', ', Counts),
    (   result(failed, _)
    ->  atom_concat('Tests: ', Counts, Text),
        % While a file loads, a failed goal is only a warning. This error sets the exit status.
        (   prolog_load_context(source, _)
        ->  '$load_error'(error(load_error(Text), _))
        ;   print_message(error, format('~w', [Text]))
        ),
        fail
    ;   Parts == []
    ->  remark('There are no tests to run', [])
    ;   remark('Tests: ~w', [Counts])
    ).

tally(Part) :-
    member(Kind, [failed, passed, blocked(_), fixme(_, _)]),
    aggregate_all(count, result(Kind, _), Count),
    Count > 0,
    functor(Kind, Name, _),
    atomic_list_concat([Count, ' ', Name], Part).

remark(Format, Arguments) :-
    (   '$test_setting'(silent(true))
    ->  true
    ;   print_message(informational, format(Format, Arguments))
    ).

running_tests :- forall(running(Test), say(informational, Test, 'is running')).

test_report(What) :-
    '$must_be'(oneof([fixme]), What, test_report/1),
    forall(result(fixme(Reason, Verdict), Label),
           (   ( Verdict == failed -> Ending = failed ; Ending = passed ),
               print_message(informational, format('~w ~w; fixme: ~w', [Label, Ending, Reason]))
           )).
