% Random constraints on small domains, against trying every assignment with is/2.

:- use_module(library(clpfd)).

check(Family, From, To) :-
    forall(between(From, To, Seed),
           (   set_random(seed(Seed)),
               problem(Family, Xs, Domains, Goals),
               catch(agrees(Xs, Domains, Goals), Ball, true),
               var(Ball)
           ->  true
           ;   set_random(seed(Seed)),
               problem(Family, Xs, Domains, Goals),
               catch(( agrees(Xs, Domains, Goals) ; Why = differs ), Why, true)
           ->  format("~w ~w: ~q~n", [Family, Seed, Why-Xs-Domains-Goals])
           ;   format("~w ~w: no problem~n", [Family, Seed])
           )).

% Domains and constraints are posted in any order, so that many start on infinite domains.
agrees(Xs, Domains, Goals) :-
    findall(Xs, ( maplist(member, Xs, Domains), maplist(holds, Goals) ), Found),
    sort(Found, Expected),
    maplist(in_goal, Xs, Domains, Ins),
    append(Ins, Goals, All),
    ( maybe -> Posts = All ; random_permutation(All, Posts) ),
    maplist(random_member, Options, [[leftmost, ff, ffc, min, max], [up, down], [step, enum, bisect]]),
    solutions(Xs, ( maplist(call, Posts), labeling(Options, Xs) ), Expected),
    solutions(Xs, ( maplist(call, Posts), maplist(member, Xs, Domains) ), Expected),
    solutions(Ys, ( maplist(call, Posts), copy_term(Xs, Ys), label(Ys) ), Expected),
    solutions(Ys, ( maplist(call, Posts), copy_term(Xs, Ys, Left), maplist(call, Left), label(Ys) ), Expected),
    random_member(Known, [_|Expected]),
    solutions(Xs, ( maplist(call, Posts), Xs = Known, label(Xs) ), Some),
    ( var(Known) -> Some == Expected ; Some == [Known] ),
    ( maybe(0.2) -> agrees_as_a_clause(Xs, Domains, Ins, Goals, Expected) ; true ),
    Xs = [First|_],
    findall(First, ( maplist(call, Posts), labeling([max(First)|Options], Xs) ), Costs),
    findall(Cost, member([Cost|_], Expected), Ascending),
    reverse(Ascending, Costs).

% The loader rewrites the comparisons of a clause.
agrees_as_a_clause(Xs, Domains, Ins, Goals, Expected) :-
    comma_list(Body, Goals),
    with_output_to(atom(Text), ( write_canonical((loaded(Xs) :- Body)), write(' .') )),
    '$load_text'(clause, Text),
    solutions(Xs, ( maplist(member, Xs, Domains), loaded(Xs) ), Expected),
    Xs = [_|Others], Domains = [_|Values],
    solutions(Xs, ( maplist(member, Others, Values), loaded(Xs), maplist(call, Ins), label(Xs) ), Expected).

solutions(Template, Goal, Sorted) :- findall(Template, Goal, Found), msort(Found, Sorted).

in_goal(X, [Value|Values], X in Domain) :- foldl(join, Values, Value, Domain).

join(Value, Domain, Domain \/ Value).

% The meaning of each constraint, on integers.

holds(1).
holds(X = Y) :- X == Y.
holds(X in Domain) :- within(X, Domain).
holds(#\ P) :- \+ holds(P).
holds(P #/\ Q) :- holds(P), holds(Q).
holds(P #\/ Q) :- ( holds(P) -> true ; holds(Q) ).
holds(P #==> Q) :- ( holds(P) -> holds(Q) ; true ).
holds(P #<== Q) :- holds(Q #==> P).
holds(P #<==> Q) :- ( holds(P) -> holds(Q) ; \+ holds(Q) ).
holds(P #\ Q) :- \+ holds(P #<==> Q).
holds(Goal) :- Goal =.. [Name, L, R], plain(Name, Test), value(L, A), value(R, B), call(Test, A, B).
holds(sum(Xs, Name, R)) :- sum_list(Xs, L), Goal =.. [Name, L, R], holds(Goal).
holds(scalar_product(Cs, Xs, Name, R)) :- foldl([C, X, S, S + C*X]>>true, Cs, Xs, 0, L), Goal =.. [Name, L, R], holds(Goal).
holds(all_different(Xs)) :- sort(Xs, Set), same_length(Xs, Set).
holds(all_distinct(Xs)) :- holds(all_different(Xs)).
holds(element(I, Xs, X)) :- nth1(Place, Xs, X), Place == I.
holds(tuples_in(Tuples, Rows)) :- subtract(Tuples, Rows, []).
holds(global_cardinality(Xs, Pairs, Options)) :-
    forall(member(X, Xs), memberchk(X-_, Pairs)),
    forall(member(Key-Count, Pairs), ( include(==(Key), Xs, Same), length(Same, N), N == Count )),
    (   Options = [cost(Cost, Matrix)]
    ->  aggregate_all(sum(P), ( nth1(I, Xs, X), nth1(I, Matrix, Row), nth1(J, Pairs, X-_), nth1(J, Row, P) ), Cost)
    ;   true
    ).
holds(circuit(Xs)) :- length(Xs, N), numlist(1, N, Nodes), foldl(successor(Xs), Nodes, Path, 1, 1), msort(Path, Nodes).
holds(cumulative(Tasks, [limit(Limit)])) :-
    forall(member(task(S, D, E, C, _), Tasks), ( D > 0, C >= 0, E =:= S + D )),
    forall(member(task(T, _, _, _, _), Tasks),
           ( aggregate_all(sum(C), ( member(task(S, _, E, C, _), Tasks), S =< T, T < E ), Load), Load =< Limit )).
holds(serialized(Ss, Ds)) :-
    pairs_keys_values(Tasks, Ss, Ds),
    forall(two(Tasks, X-A, Y-B), ( X + A =< Y ; Y + B =< X )).
holds(disjoint2(Rs)) :-
    forall(two(Rs, r(X, W, Y, H), r(U, A, V, B)), ( X + W =< U ; U + A =< X ; Y + H =< V ; V + B =< Y )).
holds(automaton(Xs, Nodes, Arcs)) :- member(source(From), Nodes), foldl(follow(Arcs), Xs, From, To), memberchk(sink(To), Nodes).
holds(lex_chain(Lists)) :- msort(Lists, Lists).
holds(chain(Xs, Name)) :- forall(nextto(X, Y, Xs), ( Goal =.. [Name, X, Y], holds(Goal) )).
holds(order_is(Code, X, Y)) :- Code =:= sign(X - Y).

order_is(Code, X, Y) :- zcompare(Order, X, Y), freeze(Order, nth0(Place, [<, =, >], Order)), Code #= Place - 1.

successor(Xs, _, Node, Node, Next) :- nth1(Place, Xs, Next), Place == Node.

follow(Arcs, X, From, To) :- member(arc(From, X, To), Arcs).

two(List, A, B) :- append(_, [A|Later], List), member(B, Later).

within(X, Low..High) :- ( Low == inf -> true ; X >= Low ), ( High == sup -> true ; X =< High ).
within(X, A \/ B) :- ( within(X, A) -> true ; within(X, B) ).

plain(#=, =:=).
plain(#\=, =\=).
plain(#<, <).
plain(#>, >).
plain(#=<, =<).
plain(#>=, >=).

% Fails where an expression is undefined.
value(X, X) :- integer(X), !.
value(Expression, Value) :-
    Expression =.. [Name|Parts],
    maplist(value, Parts, Values),
    Flat =.. [Name|Values],
    (   Flat = A rdiv B -> B =\= 0, A mod B =:= 0, Value is A // B
    ;   Flat = A ^ B, B < 0 -> abs(A) =:= 1, Value is A ^ (-B)
    ;   catch(Value is Flat, error(evaluation_error(zero_divisor), _), fail)
    ).

% Problems. Those of one scale have their numbers near the same anchors.

anchors(Anchors) :-
    random_member(Bits, [29, 31, 32, 58, 59, 60, 61, 62, 63, 64, 100]),
    Edge is 1 << Bits, Minus is -Edge, Half is Edge // 2,
    random_member(Anchors, [[0], [0], [0], [3], [0, 58], [-61, 0, 61, 122], [0, 1000, 100000], [Edge], [Minus],
                            [0, Edge], [0, Minus, Edge], [0, Half, Edge]]).

near(Anchors, X) :- random_member(Anchor, Anchors), random_between(-3, 3, Offset), X is Anchor + Offset.

several(Least, Most, Make, Items) :- random_between(Least, Most, N), length(Items, N), maplist(Make, Items).

domain(Anchors, Most, Values) :- several(1, Most, near(Anchors), Found), sort(Found, Values).

variables(Count, Anchors, Most, Xs, Domains) :- length(Xs, Count), length(Domains, Count), maplist(domain(Anchors, Most), Domains).

operand(Xs, Anchors, X) :- ( maybe(0.8) -> random_member(X, Xs) ; near(Anchors, X) ).

small(Least, Most, Values) :- several(1, 5, random_between(Least, Most), Found), sort(Found, Values).

expression(Depth, Xs, Anchors, Expression) :-
    (   ( Depth =:= 0 ; maybe(0.2) )
    ->  ( maybe(0.15) -> near([0], Expression) ; operand(Xs, Anchors, Expression) )
    ;   Deeper is Depth - 1,
        expression(Deeper, Xs, Anchors, A),
        expression(Deeper, Xs, Anchors, B),
        random_between(-2, 5, K),
        random_member(Expression,
                      [A + B, A + B, A - B, A - B, -A, A * B, A * B, K * A, A // B, A div B, A mod B, A rem B, A rdiv B, abs(A),
                       abs(A - B), min(A, B), max(A, B), A ^ K, A ^ (B rem 5), A /\ B, A \/ B, xor(A, B), \ A, A << K, A >> K,
                       msb(abs(A) + 1), lsb(abs(A) + 1), popcount(abs(A))])
    ).

comparison(Name) :- random_member(Name, [#=, #=, #\=, #<, #>, #=<, #>=]).

relation(Depth, Xs, Anchors, Goal) :-
    comparison(Name),
    expression(Depth, Xs, Anchors, L),
    random_between(0, 1, Shallow),
    expression(Shallow, Xs, Anchors, R),
    Goal =.. [Name, L, R].

formula(Depth, Xs, Anchors, Formula) :-
    (   Depth > 0
    ->  Deeper is Depth - 1,
        formula(Deeper, Xs, Anchors, P),
        formula(0, Xs, Anchors, Q),
        random_member(Formula, [P, #\ P, P #/\ Q, P #\/ Q, Q #\/ P, P #==> Q, P #<== Q, P #<==> Q, P #\ Q])
    ;   relation(1, Xs, Anchors, Relation),
        maplist(near(Anchors), [A, B, C]),
        maplist(operand(Xs, Anchors), [X, Y]),
        random_member(Formula, [Relation, Relation, Relation, Relation, Relation, X in A..B \/ C..sup, X in inf..A,
                                tuples_in([[X, Y]], [[A, B], [B, C], [C, C]]), 0, 1])
    ).

problem(Family, Xs, Domains, Goals) :-
    anchors(Anchors),
    family(Family, Anchors, Xs, Domains, Own),
    !,
    Xs = [X|_],
    random_member(Y, Xs),
    ( maybe(0.2) -> Goals = [X = Y|Own] ; Goals = Own ).

family(arithmetic, Anchors, Xs, Domains, Goals) :-
    variables(3, Anchors, 7, Xs, Domains),
    several(1, 2, relation(2, Xs, Anchors), Goals).
family(functions, Anchors, [X, Y, Z], [A, B, C], [Goal]) :-
    random_member(Function, [X * Y, X * X, X // Y, X div Y, X mod Y, X rem Y, X rdiv Y, X ^ Y, min(X, Y), max(X, Y), abs(X), abs(X - Y), X + Y, X - Y]),
    domain(Anchors, 8, A),
    ( ( Function = _ ^ _ ; maybe ) -> small(-4, 7, B) ; domain(Anchors, 8, B) ),
    findall(V, ( member(X, A), member(Y, B), value(Function, V) ), Values),
    several(1, 6, close_to([0|Values]), Found),
    sort(Found, C),
    random_member(Goal, [Function #= Z, Function #= Z, Function #>= Z, Function #\= Z]).
family(reified, Anchors, [B|Xs], [Truths|Domains], [Goal]) :-
    variables(3, Anchors, 5, Xs, Domains),
    random_between(0, 2, Depth),
    ( maybe(0.3) -> relation(2, Xs, Anchors, Formula) ; formula(Depth, Xs, Anchors, Formula) ),
    random_member(Truths, [[0, 1], [0, 1], [0], [1]]),
    random_member(Goal, [B #= 1 #<==> Formula, Formula #<==> B #\= 0, B #= 1 #==> Formula]).
family(sums, Anchors, Xs, Domains, [Goal]) :-
    variables(4, Anchors, 5, Xs, Domains),
    several(0, 5, operand(Xs, Anchors), Items),
    same_length(Items, Factors),
    random_member(Scale, [[0], [0], Anchors]),
    maplist(near(Scale), Factors),
    comparison(Name),
    expression(1, Xs, Anchors, R),
    random_member(Goal, [sum(Items, Name, R), scalar_product(Factors, Items, Name, R)]).
family(distinct, Anchors, Xs, Domains, [Goal]) :-
    variables(5, Anchors, 5, Xs, Domains),
    near(Anchors, Known),
    random_member(Goal, [all_different([Known|Xs]), all_distinct(Xs), all_distinct([Known|Xs])]).
family(element, Anchors, [I|Xs], [Indexes|Domains], [element(I, Items, X)]) :-
    variables(3, Anchors, 6, Xs, Domains),
    small(0, 5, Indexes),
    several(1, 5, operand([I|Xs], Anchors), Items),
    operand([I|Xs], Anchors, X).
family(tuples, Anchors, Xs, Domains, [tuples_in(Tuples, Rows)]) :-
    variables(3, Anchors, 12, Xs, Domains),
    random_between(1, 3, Width),
    several(1, 2, several(Width, Width, operand(Xs, Anchors)), Tuples),
    several(0, 40, several(Width, Width, near(Anchors)), Rows).
family(cardinality, Anchors, All, Domains, [global_cardinality(Xs, Pairs, Options)]) :-
    domain(Anchors, 4, Keys),
    length(Xs, 4),
    several(4, 4, some_of(Keys), Values),
    several(2, 2, small(0, 3), Numbers),
    All = [A, B|Xs],
    append(Numbers, Values, Domains),
    length(Keys, N),
    several(N, N, one_of([A, B, B, 0, 1, 2]), Counts),
    pairs_keys_values(Pairs, Keys, Counts),
    several(4, 4, several(N, N, random_between(-1, 1)), Matrix),
    random_member(Options, [[], [], [consistency(value)], [cost(A, Matrix)]]).
family(circuit, _, Xs, Domains, [circuit(Xs)]) :-
    random_between(1, 5, N),
    length(Xs, N),
    several(N, N, small(0, N), Domains).
family(scheduling, Anchors, [X, Y, Z, D, C, E], [Xs, Ys, Zs, Ds, Cs, Es], [Goal]) :-
    maplist(domain(Anchors, 4), [Xs, Ys, Zs]),
    maplist(small(0, 3), [Ds, Cs]),
    findall(End, ( member(S, Xs), member(L, Ds), End is S + L ), Ends),
    some_of(Ends, Es),
    several(3, 3, random_between(0, 4), [P, Q, R]),
    near(Anchors, Start), Finish is Start + 2,
    Long is abs(Start),
    random_member(Goal,
                  [ serialized([X, Y, Z], [P, Q, R]), serialized([X, Y, Start], [P, Long, R]),
                    disjoint2([r(X, D, Y, P), r(Z, Q, Start, C), r(Start, R, E, 2)]),
                    cumulative([task(X, D, E, C, a), task(Start, 2, Finish, 1, b)], [limit(P)]),
                    cumulative([task(X, D, E, 1, a), task(Y, 2, Z, C, b), task(Start, 2, Finish, 1, c)], [limit(P)])
                  ]).
family(sequences, Anchors, Xs, Domains, [Goal]) :-
    variables(4, Anchors, 5, Xs, Domains),
    random_between(1, 3, Width),
    several(2, 3, several(Width, Width, operand(Xs, Anchors)), Lists),
    Lists = [Items|_],
    random_member(Name, [#=, #<, #>, #=<, #>=]),
    several(0, 14, near(Anchors), Found),
    sort(Found, Labels),
    findall(arc(From, Label, To), ( member(From, [a, b, c]), member(Label, Labels), random_member(To, [a, b, c]) ), Arcs),
    random_member(Goal, [lex_chain(Lists), lex_chain(Lists), chain(Items, Name), automaton(Items, [source(a), sink(a), sink(c)], Arcs)]).
family(order, Anchors, [Code, X, Y], [Codes|Domains], [order_is(Code, X, Y)]) :-
    variables(2, Anchors, 6, _, Domains),
    small(-1, 1, Codes).
family(large_domains, _, [X, Y], [Xs, Ys], Goals) :-
    maplist(large_domain, [Xs, Ys]),
    near([0, 60, -70], K),
    random_member(Goal, [X #= Y + K, X + Y #= K, X #= abs(Y), X #= 2 * Y, X mod 61 #= Y, X + Y #= 2 * X + K, X #= Y #<==> 1]),
    several(0, 4, trimming([X, Y]), Others),
    Goals = [Goal|Others].

one_of(Items, Item) :- random_member(Item, Items).

close_to(Values, X) :- random_member(Value, Values), random_member(Offset, [0, 0, 0, 1, -1]), X is Value + Offset.

some_of(Values, Some) :- several(1, 5, close_to(Values), Found), sort(Found, Some).

large_domain(Values) :-
    random_between(-90, 20, Least),
    random_member(Span, [59, 60, 61, 120, 150]),
    Greatest is Least + Span,
    random_member(Density, [0.1, 0.5, 0.95, 1.0]),
    findall(X, ( between(Least, Greatest, X), ( X =:= Least -> true ; maybe(Density) ) ), Values).

trimming(Xs, Goal) :-
    random_member(X, Xs),
    random_between(-90, 90, K),
    random_member(Goal, [X #\= K, X #\= K, X #> K, X #< K, abs(X - K) #> 9]).
