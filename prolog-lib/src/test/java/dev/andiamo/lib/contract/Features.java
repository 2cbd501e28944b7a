package dev.andiamo.lib.contract;

import java.util.List;

/**
 * What the generated programs use of the library; a new feature is one more entry. No goal may show
 * what the contract leaves out: the order or names of unbound variables, or how a stream or a
 * reference prints.
 */
final class Features {
  static final List<Feature> ALL =
      List.of(
          new Feature(
              "cleanup",
              """
              :- dynamic(cleaned/1).
              reset :- retractall(cleaned(_)).
              state(L) :- findall(X, cleaned(X), L).
              """,
              """
              setup_call_cleanup(show(in), (@G, @E), show(out(@V))), @E
              setup_call_cleanup(@G, @G, assertz(cleaned(@N)))
              call_cleanup(@{@F || @C}, show(out(@N))), @G, @E
              call_cleanup(@G, Done# = yes), snap(Done#, @O)
              call_cleanup((@W, @E), (show(out), @G, @E))
              call_cleanup((pick(X#, [1,2]), @W), show(out(X#, Y#))) & (Y# = 1, @G, @E)
              call_cleanup((call_cleanup(@C, show(inner)) & @G), (show(outer), @F)), @E
              catch(((call_cleanup(pick(@O, [1,2]), show(left)), @W) & (@G, @E)),
                  ball(_), show(caught))
              once(((@W, @E) & call_cleanup(pick(@O, [1,2]), assertz(cleaned(right)))))
              findall(X#, cleaned(X#), @O)
              """),
          new Feature(
              "debugger",
              """
              reset :- visible(-all), nodebug.
              state(Mode) :- tracing -> Mode = tracing ; Mode = quiet.
              """,
              """
              @{trace || debug}, @G, @{notrace || nodebug || true}
              (@W, @{trace || notrace || nodebug}) & (tracing -> @O = yes ; @O = no)
              notrace(@G)
              """),
          new Feature(
              "backtraces",
              """
              bt_deep(0, G) :- !, call(G), work(1).
              bt_deep(N, G) :- M is N - 1, (work(3) & bt_deep(M, G)), work(1).
              bt_last(X) :- work(2) & throw(ball(X)).
              bt_names(Ball, Names) :-
                  exception_backtrace(Ball, Frames),
                  findall(N-C, (member(frame(N/_, _, _, C), Frames), sub_atom(N, 0, _, _, bt_)), Names).
              """,
              """
              catch_with_backtrace((@W, @G, @E), ball(X#), show(X#))
              catch_with_backtrace(bt_deep(@{0 || 2 || 20}, bt_last(@N)), ball(X#), bt_names(ball(X#), @O))
              catch_with_backtrace(catch(bt_deep(2, (@W, @E)), other, true), ball(X#), show(X#)) & @G
              """),
          new Feature(
              "tables",
              """
              :- table t_left/2, t_right/2, t_cost(_,_,min), t_chain(_,_,first), t_win/1, t_fib/2.
              :- table t_cut/2, t_same/2, t_throws/2, t_outer/2, t_inner/2, t_first(_,first).
              reset :- abolish_all_tables.
              state(L) :- findall(G, (current_table(G, _), G \\= t_same(_, _)), L).
              t_edge(X, Y) :- work(1), pick(X-Y, [0-1, 1-2, 2-0, 2-3, 1-0, 3-4]).
              t_left(X, Y) :- t_left(X, Z), t_edge(Z, Y).
              t_left(X, Y) :- t_edge(X, Y).
              t_right(X, Y) :- t_edge(X, Z) & t_right(Z, Y).
              t_right(X, Y) :- t_edge(X, Y).
              t_cost(X, X, 0).
              t_cost(X, Y, C) :- t_edge(X, Z), t_cost(Z, Y, B), C is B + 1.
              t_chain(X, Y, [X|P]) :- t_edge(X, Z), t_chain(Z, Y, P).
              t_chain(X, 4, [X]).
              t_win(X) :- t_edge(X, Y), tnot(t_win(Y)).
              t_fib(N, F) :- N < 2 -> F = N ; A is N - 1, B is N - 2, (t_fib(A, G) & t_fib(B, H)), F is G + H.
              t_cut(X, Y) :- t_edge(X, Z), t_cut(Z, W), !, Y is (W + X) mod 3.
              t_cut(X, X).
              t_same(X, X).
              t_first(0, X) :- t_first(1, X) ; t_first(2, X).
              t_first(N, X) :- N > 0, (t_first(0, X) ; X = N).
              t_throws(X, Y) :- t_edge(X, Z), (Z == 4 -> throw(ball(X)) ; t_left(Z, Y) ; t_throws(Z, Y)).
              t_outer(X, Y) :- catch(t_inner(X, Y), ball(Y), true).
              t_inner(X, Y) :- t_edge(X, Z), (t_outer(Z, Y) ; Z == 0, throw(ball(X))).
              """,
              """
              @{t_left || t_right || t_cut || t_outer}(@N, @O), @E
              findall(Y#, @{t_left || t_right || t_cut || t_outer || t_inner}(@N, Y#), @O)
              (@W, findall(Y#-P#, t_chain(@N, Y#, P#), @O)) & findall(Y#-P#, t_chain(@N, Y#, P#), @O)
              (@W, findall(Y#, t_cut(@N, Y#), @O), @E) & findall(Y#, t_cut(@N, Y#), @O)
              (@W, @W, fail) & @{t_right(@N, _) || t_fib(7, _) || t_cost(@N, _, _)} ; true
              (@W, t_fib(@{4 || 8}, @O), @E) & t_fib(@{3 || 6}, @O) & t_right(@N, @O)
              (@W, @W, t_first(@{0 || 1}, @O), @E) & t_first(@{0 || 1}, @O)
              ((@W, @W, fail) & t_first(1, _) ; true), t_first(0, @O)
              t_cost(@N, @N, @O) & t_cost(@N, @{0 || 4}, @O)
              call_delays((t_win(@N) & (@W, @{t_win(@N) || tnot(t_win(@N)) || undefined})), @O)
              catch(t_throws(@N, @O), ball(@O), true)
              (@W, X# = @T) & t_same(X#, Y#), snap(Y#, @O)
              (@W, @{abolish_all_tables || abolish_table_subgoals(t_right(@N, _))}) & t_right(@N, @O)
              (@W, attempt(current_table(t_fib(3, _), _), @O)) & t_fib(5, @O)
              """),
          new Feature(
              "tables_with_state",
              """
              :- dynamic(s_fact/1), dynamic((s_live/1) as incremental), dynamic(s_done/0).
              :- table s_stale/1, s_above/1, s_loud/2, s_global/1, s_once/1.
              :- table (s_fresh/1, s_total/1) as incremental.
              reset :- abolish_all_tables, retractall(s_fact(_)), retractall(s_live(_)), retractall(s_done),
                  assertz(s_fact(0)), assertz(s_live(0)), nb_setval(s_key, 0).
              state(L) :- findall(G, current_table(G, _), L).
              s_stale(X) :- work(3), s_fact(X), work(1).
              s_above(L) :- findall(X, s_stale(X), L), work(2).
              s_fresh(X) :- work(3), s_live(X).
              s_total(S) :- aggregate_all(sum(X), (s_fresh(X) ; s_stale(X)), S).
              s_loud(N, X) :- work(2), (M is (N + 1) mod 3, s_loud(M, X) ; X = N), show(loud(N)).
              s_global(X) :- work(2), b_getval(s_key, X).
              s_once(X) :- work(2), (s_done -> X = again ; assertz(s_done), work(9), X = first).
              """,
              """
              findall(X#, @{s_stale || s_fresh || s_above || s_total}(X#), @O)
              @{assertz || retractall}(@{s_fact || s_live}(@N))
              (@W, assertz(@{s_fact || s_live}(@N))) & @{s_above || s_total}(@O)
              ((@W, fail) & @{s_above || s_total}(_) ; true), assertz(s_fact(@N)), s_above(@O)
              (@W & s_above(_)), assertz(s_fact(@N)), findall(X#, s_stale(X#), @O)
              (s_above(@O), assertz(s_fact(@N)), @W) & (@W, findall(X#, s_stale(X#), @O))
              ((@W, fail) & s_above(_) ; s_above(@O)), retractall(s_fact(_)), findall(X#, s_stale(X#), @O)
              (@W, s_loud(@N, @O)) & s_loud(@N, @O)
              (@W, b_setval(s_key, 1), s_global(@O)) & (b_setval(s_key, 2), s_global(@O))
              s_once(@O) & (@W, s_once(@O))
              """),
          new Feature(
              "single_sided_rules",
              """
              :- dynamic(learnt/2).
              reset :- retractall(learnt(_, _)), assertz((learnt(1, R) => R = one)).
              sort_of([], R) => R = nil.
              sort_of([X, X], R) => R = twins.
              sort_of([X|_], R), integer(X) => R = numbers.
              sort_of(f(_), R) => R = f.
              sort_of(X, R), var(X) => R = free.
              """,
              """
              catch(sort_of(@T, @O), error(existence_error(matching_rule, _), _), show(none))
              (@W, X# = @{[] || f(1) || [1,1]}) & sort_of(X#, @O)
              (pick(X#, [1,2]), @W) & (sort_of([X#,1], @O), @E)
              sort_of(X#, @O) & (X# = f(@K), @G)
              (@W, X# = Y#) & catch(sort_of([X#,Y#], @O), error(_,_), show(none))
              (@W, assertz((learnt(2, R#) => R# = two))) & catch(learnt(2, @O), error(_,_), true)
              """),
          new Feature(
              "coroutines",
              """
              bound_by_head(1, Y, R) :- nonvar(Y), Y > 1, !, R = big.
              bound_by_head(_, _, other).
              naturals(N, L) :- freeze(L, (L = [N|T], M is N + 1, naturals(M, T))).
              count_waiting(T, N) :- term_attvars(T, Vs), length(Vs, N).
              """,
              """
              freeze(X#, (show(woke(X#)), @E)), ((@W, X# = @K, @G) & (snap(X#, @O), ignore(X# = 1)))
              freeze(X#, (@G, @E)), ((@W, @G) & (pick(X#, [1,2]), @E) & snap(X#, @O))
              freeze(X#, (pick(@O, [1,2]), @W)), ((X# = 1, @W, @E) & (@G, @E))
              freeze(X#, @F), (@W & X# = 1), @E
              freeze(X#, (@W, pick(Y#, [1,2,3]))), ((@W, bound_by_head(X#, Y#, @O)) & snap(Y#, @O))
              freeze(X#, (show(tried), @E)), (@W & (X# \\= 1 -> @O = no ; @O = yes))
              freeze(X#, throw(ball(X#))), catch(((@W, @G) & (X# = 1, spin)), ball(@O), true)
              freeze(X#, Y# = 2), ((@W, (X# = 1, @W, fail ; true)) & (var(Y#) -> @O = free ; @O = Y#))
              (@W, freeze(X#, show(left)), @G) & (freeze(X#, show(right)), @W) & (@W, X# = 1)
              (pick(Y#, [1,2]), dif(X#, Y#), @W) & (pick(X#, [1,2,3]), @O = X#)
              (dif(X#, Y#), @W, pick(X#, [1,2]), @W, pick(Y#, [1,2])) & (dif(Z#, 1), pick(Z#, [1,2]), @G),
                  snap([X#,Y#,Z#], @O)
              dif(f(X#,Y#), f(1,@K)), ((@W, pick(X#, [1,2])) & (pick(Y#, [0,1,a]), count_waiting(X#-Y#, @O)))
              when(@{ground(X#-Y#) || ?=(X#,Y#) || (nonvar(X#) ; nonvar(Y#))}, (show(when(X#,Y#)), @G)),
                  ((@W, pick(X#, [1,2])) & (@W, Y# = 1))
              freeze(X#, show(X#)), (findall(X#, @W, [Y#]) & copy_term(X#, Z#)), (Y# = 1 & Z# = 2)
              freeze(X#, (garbage_collect, @W)), ((@W, same(X#-Y#, 1-@K)) & (@G, ignore(Y# = 1)))
              naturals(0, L#), ((@W, L# = [_,@O|_]) & (L# = [_,_,@O|_], @E))
              #[dep(L#) => ]#(freeze(X#, show(item(X#))), L# = [X#|R#], @W, @W, @{X# = 1 || true}, @W, R# = [])
                  & (L# = [Y#|_], @{snap(Y#, @O) || ignore(Y# = 2) || count_waiting(Y#, @O)})
              #[dep(L#) => ]#(L# = [X#|R#], @W, pick(Y#, [1,2]), dif(X#, Y#), @W, @W, R# = [], @E)
                  & (L# = [Z#|_], (Z# = 1 -> @O = one ; @O = other))
              freeze(L#, show(made)), (#[dep(L#) => ]#(@W, L# = [1|R#], @W, R# = []) & (L# = [@O|_], @G))
              call_residue_vars(((@W, dif(_, a)) & (freeze(X#, true), @W, @{X# = 1 || true})), L#),
                  length(L#, @O)
              put_attr(X#, tag, 0), ((@W, put_attr(X#, tag, 1), @E) & get_attr(X#, tag, @O)), del_attr(X#, tag)
              dif(@V, @K)
              (var(A) -> freeze(A, @W) ; true), @G
              """),
          new Feature(
              "backtrackable_globals",
              """
              reset :- nb_setval(b1, 0), nb_setval(b2, 0).
              state(X-Y) :- b_getval(b1, X), b_getval(b2, Y).
              """,
              """
              b_setval(@{b1 || b2}, @T)
              b_getval(@{b1 || b2}, X#), snap(X#, @O)
              b_getval(b1, X#), ignore(X# = @T)
              b_getval(b1, X#), @W, b_setval(b1, s(X#))
              (pick(X#, [1,2]), b_setval(b1, X#), @G) & (b_getval(b1, @O), @E)
              (b_setval(b2, @T), @G, fail ; @W) & b_getval(b2, @O)
              b_setval(b2, f(X#)), ((@W, X# = 1) & (b_getval(b2, Y#), snap(Y#, @O)))
              (@W, @{b_setval(fresh, @K) || true}) & catch(b_getval(fresh, @O), error(_,_), true)
              nb_setval(@{b1 || b2}, @K)
              """),
          new Feature(
              "globals",
              """
              reset :- nb_setval(n1, 0), nb_setval(n2, f(_,_)), nb_setval(count, 0).
              state([X,Y,Z]) :- nb_getval(n1, X), nb_getval(n2, Y), nb_getval(count, Z).
              """,
              """
              nb_setval(@{n1 || n2}, @{@T || f(X#,X#) || f(_,@K)})
              nb_getval(@{n1 || n2}, X#), @W, snap(X#, @O)
              nb_getval(@{n1 || n2}, @O)
              nb_getval(n2, X#), ignore(X# = f(@K,_)), @G, nb_getval(n2, Y#), snap(X#-Y#, @O)
              (nb_getval(n2, X#), @W, ignore(X# = f(1,_))) & (nb_getval(n2, Y#), snap(Y#, @O))
              nb_getval(count, X#), @W, Y# is X# + 1, nb_setval(count, Y#), @O = Y#
              (@W, nb_setval(n1, @T), fail ; true) & nb_getval(n1, @O)
              nb_getval(n1, X#), nb_setval(n1, [a,b,c]), garbage_collect, snap(X#, @O)
              """),
          new Feature(
              "setarg",
              "",
              """
              T# = t(0,1), setarg(1, T#, @K), @G, arg(1, T#, @O), snap(T#, @O)
              T# = t(0), ((@W, setarg(1, T#, 1), @G) & (@{arg(1, T#, @O) || T# = t(@O)}, @E))
              T# = t(0), ((@W, arg(1, T#, @O), @E) & (setarg(1, T#, 1), @W)), snap(T#, @O)
              T# = t(0), ((pick(X#, [1,2]), @W, setarg(1, T#, X#), @E ; true) & same(T#, t(@O)))
              T# = t(0), (@W & (setarg(1, T#, 1), @G, fail) ; snap(T#, @O))
              T# = [0|a], (setarg(1, T#, 1) & (@W, setarg(1, T#, 2)) & snap(T#, @O))
              (same(T#, t(0)), @W, setarg(1, T#, 1), @G) & (arg(1, T#, @O), setarg(1, T#, 2)),
                  snap(T#, @O)
              @G & (same(T#, t(0)), pick(X#, [1,2]), (@W & arg(1, T#, @O)), setarg(1, T#, X#)),
                  snap(T#, @O)
              #[dep(L#) => ]#(same(T#, t(0)), L# = [T#|R#], @W, @W, setarg(1, T#, 1), @W, R# = [])
                  & (L# = [U#|_], arg(1, U#, @O))
              T# = t(0), (catch((setarg(1, T#, f(1)), @W, throw(ball(T#))), ball(@O), @W) & snap(T#, @O))
              T# = t(0), ((\\+ \\+ (setarg(1, T#, [1]), @W, garbage_collect), @W) & snap(T#, @O))
              setarg(1, Box, @K)
              arg(1, Box, X#), @W, setarg(1, Box, s(X#))
              @{arg(1, Box, @O) || Box = box(@O, _, _) || snap(Box, @O)}
              """),
          new Feature(
              "setarg_on_variables",
              """
              put(T, X) :- setarg(1, T, X).
              put(N, T, X) :- work(N), setarg(1, T, X).
              fresh(t(X), X).
              """,
              """
              put(t(X#), @K) & (var(X#) -> @O = free ; snap(X#, @O))
              put(9, t(X#, X#), @T) & snap(X#, @O)
              T# = t(X#), (put(9, T#, a) & ignore(X# = b)), snap(T#-X#, @O)
              T# = t(X#), ((@W, X# = b) & put(T#, a)), snap(T#-X#, @O)
              @{fresh(T#, X#) || functor(T#, t, 1), arg(1, T#, X#) || copy_term(t(Y#)-Y#, T#-X#)},
                  (@{X# = 1 || pick(X#, [1,2]) || true}, @G) & put(T#, @T), snap(T#-X#, @O)
              T# = t(_), ((@W, T# = t(X#)) & (put(T#, Y#), Y# = 1) & snap(T#-X#, @O))
              T# = t(X#), ((put(9, T#, a), @G, fail ; X# = b) & (arg(1, T#, Y#), snap(Y#, @O)))
              setarg(@{2 || 3}, Box, @T)
              T# = t(X#), ((X# = g(1), @W, nb_setarg(1, T#, @K), fail ; true) & @G), snap(T#-X#, @O)
              T# = t(X#), nb_setarg(1, T#, a), ((pick(X#, [f(1),2]), @G) & nb_setarg(1, T#, @T)), snap(T#-X#, @O)
              (T# = t(0), (pick(X#, [1,g(2)]), nb_setarg(1, T#, X#), @W, fail ; snap(T#, @O))) & @G
              arg(@{2 || 3}, Box, X#), @W, ignore(X# = @K), snap(X#-Box, @O)
              Box = box(_, X#, Y#), @G, snap(X#-Y#, @O)
              """),
          new Feature(
              "setarg_on_globals",
              """
              reset :- nb_setval(cell, c(0, _)).
              state(X) :- nb_getval(cell, X).
              """,
              """
              nb_getval(cell, T#), @W, setarg(@{1 || 2}, T#, @K), snap(T#, @O)
              nb_getval(cell, T#), @G, snap(T#, @O)
              @{nb_setval || b_setval}(cell, c(@K, @T))
              """),
          new Feature(
              "random",
              """
              reset :- set_random(seed(7)).
              state(X) :- X is random(1000000).
              """,
              """
              @O is random(1000)
              X# is random(10) + random(10) * 10, @W, @O = X#
              random(3) < 2 -> @G ; @G
              random_float < 0.7, @G ; true
              @{random(@O) || random_between(1, 99, @O) || random_permutation([a,b,c], @O)}
              pick(_, [1,2]), random_member(@O, [a,b,c,d]), @E
              E# = random(100), @W, @O is E# + 1
              set_random(seed(@N))
              """),
          new Feature(
              "cge_errors",
              "",
              """
              #[@{@V < 2 || 1 / 0 > 0 || foo + 1 =:= @V || @V =\\= @T} => ]#(@W, @G) & @G
              #[@{ground(@T) || indep(@V, @T) || var(@V) || @V == @T}, dep(@V) => ]#(@W, @G) & @G
              """),
          new Feature(
              "cge_effects",
              """
              reset :- set_random(seed(11)).
              state(X) :- X is random(1000000).
              """,
              """
              (#[@{random(10) < 5 || random_float >= 0} => ]#(@W, @G) & @G), @O is random(1000)
              E# = random(10), (#[nonvar(E#), E# + 1 > 3 => ]#@W & (@O is E#))
              """),
          new Feature(
              "redefinition",
              """
              :- dynamic(r/1).
              reset :- abolish(r/1), assertz(r(0)), assertz(r(1)).
              state(L) :- catch(findall(X, clause(r(X), _), L), error(L, _), true).
              via(X) :- catch(r(X), error(existence_error(_, _), _), X = gone).
              """,
              """
              abolish(r/1)
              abolish(r/1), @W, assertz(r(@K))
              abolish(r/1), dynamic(r/1)
              @{asserta || assertz}(@{r(@T) || (r(X#) :- pick(X#, [x,y]))})
              asserta((r(X#-Y#) :- (@W, pick(X#, [x,y])) & (abolish(r/1), pick(Y#, [1,2]), @E)))
              via(@O), @G
              findall(X#, via(X#), @O)
              (via(@O), @W, abolish(r/1), assertz(r(new))) & via(@O)
              @{retract(r(@O)) || retractall(r(@K)) || clause(r(@O), _)} ; true
              attempt(@{current_predicate(r/_) || predicate_property(r(_), dynamic)}, @O)
              """),
          new Feature(
              "redefinition_across_streams",
              """
              :- dynamic(weight/1).
              reset :- reweigh(1).
              reweigh(W) :- abolish(weight/1), assertz(weight(W)).
              numbers(0, T) :- !, ( T = [] ; T = [0] ).
              numbers(N, [N|T]) :- litter(20, _), M is N - 1, numbers(M, T).
              total([], S, S).
              total([X|T], A, S) :- B is A + X, total(T, B, S).
              weighed([], S, S).
              weighed([X|T], A, S) :- weight(W), B is A + X * W, weighed(T, B, S).
              """,
              """
              (#[dep(L#) => ]#numbers(@{3 || 40 || 400}, L#) & @{total || weighed}(L#, 0, S#)),
                  show(S#), reweigh(@N), @{fail || @E} ; true
              garbage_collect, (#[dep(L#) => ]#numbers(400, L#) & total(L#, 0, @O)), reweigh(@N)
              #[dep(L#) => ]#(L# = [1,2|T#], @W, reweigh(@N), numbers(9, T#)) & weighed(L#, 0, @O)
              reweigh(@N)
              """),
          new Feature(
              "reloading",
              """
              reset :- reload('v(0). v(1).').
              state(L) :- findall(X, v(X), L).
              reload(Text) :-
                  setup_call_cleanup(open_string(Text, S), load_files(v, [stream(S)]), close(S)).
              """,
              """
              reload(@{'v(2).' || 'v(3). v(4).' || 'v(X) :- work(9), pick(X, [5,6]).'})
              v(@O), @G
              (v(@O), @W, reload('v(7). v(8).')) & v(@O)
              """),
          new Feature(
              "soft_cut",
              "",
              """
              @{@G || @F || @C} *-> @G ; @G
              @C, @E *-> @E ; @O = otherwise
              (pick(@O, [1,2]) *-> @W ; true) & (@G *-> @E ; @G)
              @F *-> @G
              G# = (@C *-> @G ; true), call(G#)
              """),
          new Feature(
              "streams",
              """
              reset :- ( is_stream(source) -> close(source) ; true ),
                  open_string('a. f(X,Y,X). 1 2. [b]. "c". d. e. f. g. h.', S),
                  set_stream(S, alias(source)), set_stream(S, eof_action(eof_code)).
              state(N) :- character_count(source, N).
              """,
              """
              catch(read(source, @O), error(syntax_error(_), _), @O = bad)
              @{get_char || peek_char}(source, @O)
              attempt(at_end_of_stream(source), @O)
              setup_call_cleanup(open_string('p(X). q.', S#),
                  ((@W, read(S#, @O), @E) & (read(S#, @O), @G)), close(S#))
              with_output_to(@{atom || codes}(@O), (show(in), @{@G || @F}))
              with_output_to(atom(@O), ((@W, write(l), @E) & (write(r), @G)))
              format('~w~t~6|~a~n', [@K, x])
              format(atom(@O), '~q and ~d', [@K, @{@N || @K}])
              current_input(Old#), setup_call_cleanup(set_input(source),
                  once((@W & get_char(@O))), set_input(Old#))
              line_position(user_output, @O)
              """),
          new Feature(
              "all_solutions",
              "",
              """
              findall(@S-@V, @{@C || @F || (@C, @G)}, @O)
              findall(X#, (@C, between(1, 3, X#), @E), @O, [end])
              bagof(X#, ((@W, pick(K#-X#, [a-1,b-2,a-3])) & pick(Y#, [x,y])), @O), @O = K#-Y#
              setof(X#-Y#, ((@W, pick(X#, [2,1,2])) & (pick(Y#, [b,a]), @E)), @O) ; true
              aggregate_all(@{count || bag(@S)}, @{@C || @F}, @O)
              aggregate_all(@{sum || max || min}(X# * Y#),
                  ((@W, pick(X#, [2,@K,3]), @W) & (@G, pick(Y#, [1,-2]))), @O) ; true
              aggregate_all(@{max || min}(X#, Y#), ((@W, pick(X#, [2,1,2])) & pick(Y#, [a,b])), @O)
              aggregate_all(@{count || sum(X#) || max(X#)}, (between(1, 4, X#), @W), @O) & @G
              @{limit(2, @C) || offset(1, @C) || call_nth(@C, @O) || forall(@C, @G)}
              """),
          new Feature(
              "strings",
              """
              :- dynamic(named/2).
              reset :- retractall(named(_, _)), text(0, S), nb_setval(text, S).
              state(S-L) :- nb_getval(text, S), findall(K-V, named(K, V), L).
              text(N, S) :- nth0(N, ['', 'a,b', 'long enough, \\x20AC\\', 'b,\\x1F600\\,b'], A), atom_string(A, S).
              """,
              """
              text(@N, @{@V || @O})
              (@W, text(@N, S#)) & (text(@N, S#), @E)
              (@W, text(@N, S#)) & (string(S#) -> @O = string ; @O = other)
              text(@N, S#), (split_string(S#, ',', ' ', @O) & string_upper(S#, @O))
              text(@N, S#), (@G & (sub_string(S#, @O, _, _, b), @E))
              text(1, S#), ((string_concat(@O, _, S#), @W) & string_code(@N, S#, @O)), @E
              (dep(L#) => (text(1, A#), L# = [A#|T#], @W, text(@N, B#), T# = [B#])
                  & (L# = [X#, Y#], attempt(string_concat(X#, Y#, @O), @O)))
              term_string(@K, S#), (@G & term_string(@O, S#))
              text(@N, S#), (assertz(named(S#, @N)) & findall(V#, named(S#, V#), @O))
              text(@N, S#), ((@W, nb_setval(text, S#)) & nb_getval(text, @O))
              catch((@G & (text(@N, S#), throw(text(S#)))), text(@O), true)
              (@W, text(@N, A#)) & (text(@N, B#), litter(20, _)), msort([A#, b, B#, 1], @O)
              attempt(atom_length(@N, @O), @O) & format(string(@O), '~q', [- @K])
              """),
          new Feature(
              "records",
              """
              reset :- forall(recorded(_, _, R), erase(R)), recordz(k1, first).
              state(L) :- findall(K-X, (pick(K, [k1,k2]), recorded(K, X)), L).
              """,
              """
              @{recorda || recordz}(@{k1 || k2}, @T)
              recorded(@{k1 || k2}, @O) ; true
              recorded(k1, @O, R#), @W, attempt(erase(R#), @O) ; true
              recordz(k2, @K, R#), ((@W, attempt(erase(R#), @O)) & findall(X#, recorded(k2, X#), @O))
              findall(K#, current_key(K#), L#), msort(L#, @O)
              """),
          new Feature(
              "counters",
              """
              reset :- flag(c1, _, 0), flag(c2, _, 0).
              state(X-Y) :- flag(c1, X, X), flag(c2, Y, Y).
              """,
              """
              flag(@{c1 || c2}, X#, X# * 2 + @N), @O = X#
              forall(@C, flag(c1, X#, X# + 1))
              flag(c2, @O, @N)
              """),
          new Feature(
              "operators_and_flags",
              """
              reset :- op(0, xfx, likes), set_prolog_flag(double_quotes, codes),
                  set_prolog_flag(unknown, error), create_prolog_flag(mine, 0, [type(integer)]).
              state([L,Q,U,M]) :- findall(P-T, current_op(P, T, likes), L),
                  current_prolog_flag(double_quotes, Q), current_prolog_flag(unknown, U),
                  current_prolog_flag(mine, M).
              """,
              """
              op(@{0 || 200 || 700}, @{xfx || xfy}, likes)
              findall(P#-T#, current_op(P#, T#, likes), @O)
              (@W, op(@{0 || 700}, xfx, likes)) & term_to_atom(likes(a, 1+2), @O)
              catch(atom_to_term('a likes "b"', @O, _), error(syntax_error(_), _), @O = bad)
              (@W, set_prolog_flag(double_quotes, @{codes || chars || atom})) & term_to_atom(@O, '"b"')
              (@W, set_prolog_flag(unknown, @{error || fail})) & attempt(undefined(1), @O)
              set_prolog_flag(mine, @N)
              current_prolog_flag(@{mine || unknown || double_quotes}, @O)
              show(likes(a, b))
              """),
          new Feature(
              "libraries",
              """
              reset :- reset_gensym, nodebug(t), unlisten(me).
              state(S-L) :- (debugging(t) -> S = on ; S = off), findall(E, listening(me, E, _), L).
              """,
              """
              distinct(X#, (pick(X#, [1,2,1,3]), @G)), @O = X#
              findall(X#, distinct(X#, (pick(X#, [1,2,1]) & (@W, pick(_, [a,b])))), @O)
              @W & (reduced(X#, pick(X#, [a,a,b,a]), [size_limit(1)]), @G, @O = X#)
              empty_nb_set(S#), ((@W, add_nb_set(@K, S#), @G) & add_nb_set(@K, S#, @O))
              empty_nb_set(S#), (((@W, @F) & add_nb_set(@K, S#)) ; true), nb_set_to_list(S#, @O)
              (@W, gensym(g, @O)) & gensym(g, @O)
              (@W, @{debug(t) || nodebug(t)}) & (debugging(t) -> @O = on ; @O = off)
              (@W, listen(me, e(X#), show(X#))) & broadcast(e(@N))
              """),
          new Feature(
              "chunks",
              """
              reset :- set_flag(mark, 0).
              state(X) :- get_flag(mark, X).
              """,
              """
              findnsols(2, X#, (pick(X#, [1,2,3]), @G, @E), @O)
              findnsols(2, X#-Y#, (pick(X#, [1,2]) & (@W, pick(Y#, [a,b]))), @O), @G
              @W & (findnsols(2, X#, (pick(X#, [1,2,3,4,5,6]), @W), @O), @E)
              (findnsols(5, f(X#), pick(X#, [1,2,3,4,5,6]), @O), @G) & (@W, garbage_collect)
              first_solution(X#, [(@G, @F), (@W & pick(X#, [1,2]))], [on_fail(continue)]), @O = X#
              foreach(pick(X#, [1,2]), (@W & (@G, show(X#))))
              (@W, set_flag(mark, @N)) & get_flag(mark, @O)
              """),
          new Feature(
              "same_term",
              "",
              """
              T# = t(0), ((@W, U# = T#) & (same_term(T#, U#) -> @O = same ; @O = other))
              (@W, ignore(@V = @V)) & (same_term(@V, @V) -> @O = same ; @O = other)
              (@W & same(X#, Y#)), (same_term(X#, Y#) -> @O = same ; @O = other)
              """),
          new Feature(
              "lambdas",
              """
              paired(V, Ys) :- maplist([X,Y]>>(work(3), Y = X-V), [1,2], Ys).
              tied(V, Ys) :- maplist({V}/[X,Y]>>(work(3), ignore(V = X), Y = V), [1,2], Ys).
              """,
              """
              (@W, ignore(A = @T)) & @{paired || tied}(A, @O)
              maplist([X#,Y#]>>(@W & (Y# = X#-@V)), [1,2], @O)
              call({A,B}/[X#]>>(@G, X# = @S), @O)
              (@W, ignore(A = @T)) & call([X#]>>(X# = A), @O)
              (@W, ignore(A = @T)) & call({A}/[X#]>>snap(A-B, X#), @O)
              foldl({C}/[X#,Y#,Z#]>>(@G, Z# is X# + Y#), [1,2], 0, @O)
              """),
          new Feature(
              "concurrent_loops",
              """
              either(X, Y) :- work(9), pick(Y, [X, -X]).
              loud(X, X) :- work(X), show(X).
              picky(X, Y) :- work(9), X \\== 2, Y is 6 // X.
              odd_one(X) :- work(9), ( var(X) -> X = 1 ; show(X), X mod 2 =:= 1 ).
              """,
              """
              #[concurrent_]#maplist(@{either || loud || picky}, [@N,@N,@N], @O)
              #[concurrent_]#maplist({A,B,Box}/[X#]>>(@W, @G, X# = @S), [@O,@O,@O])
              #[concurrent_]#maplist(either, [@K,@K], [@V,@V]) ; true
              #[concurrent_]#forall(between(1, 3, X#), (@W, @G, show(X#)))
              #[concurrent_]#@{include || exclude}(odd_one, [@N,@V,@N,@N], @{@O || @V || [_]}) ; true
              #[concurrent_]#partition({A,B,Box}/[X#]>>(@W, @G, X# > 1), [@N,@N,@N], @O, @O)
              (@W, @G) & (get_time(_), statistics(runtime, _), _ is cputime, @G)
              """),
          new Feature(
              "futures",
              """
              await(H) :- work(3), '<&'(H).
              start(G, H) :- call(G)#[ &> H]#, H = '$future', work(5).
              """,
              """
              call((@W, @G, @E))#[ &> H#]#, @W, @G #[, H# <& ]#, @G
              pick(@O, [1,2])#[ &> H#]#, work(20)#[ &> I#]#, @G #[, H# <& ]#, @G, @E #[, I# <& ]#
              call((@W, @G))#[ &> H#]#, @G, ( @G #[, H# <& ]# ; #[await(H#), ]#@G ), @E
              call((@W, @G))#[ &> _]#, @W, @G, @E
              call((call((@W, @G))#[ &> H#]#, @W, @G #[, H# <& ]#))
              start((@W, @G), H#), @G, await(H#), snap(H#, @O)
              once((@W, @G))#[ '&!' true '&!' true]#, once((@W, pick(@O, [1,2])))#[ '&!>' H#]#, @G #[, H# '<&!' ]#
              """),
          new Feature(
              "limits",
              """
              tree(0) :- !.
              tree(N) :- M is N - 1, tree(M) & tree(M).
              """,
              """
              call_with_inference_limit(tree(@{1 || 4 || 6}), @{5 || 40 || 500}, @O)
              call_with_inference_limit(((@W, show(a)) & tree(5), show(b)), @{3 || 70 || 900}, @O), @G
              call_with_inference_limit((pick(X#, [1,5]), tree(X#)), 30, @O), @G, @E
              call_with_depth_limit(tree(@{1 || 4}), @{2 || 9}, @O), @G
              call_with_depth_limit((pick(@O, [1,2]) & tree(3)), @{3 || 9}, @O)
              """),
          new Feature(
              "occurs_check",
              """
              reset :- set_prolog_flag(occurs_check, false).
              state(X) :- current_prolog_flag(occurs_check, X).
              wrapped(X, f(X)).
              tied(O) :- catch((\\+ \\+ wrapped(X, X) -> O = cyclic ; O = refused), error(_,_), O = raised).
              """,
              """
              set_prolog_flag(occurs_check, @{true || false || error})
              (@W, set_prolog_flag(occurs_check, @{true || false})) & tied(@O)
              tied(@O)
              set_prolog_flag(occurs_check, true), (((@W, X# = f(Y#)) & Y# = g(X#)) -> @O = cyclic ; @O = refused)
              """),
          new Feature(
              "constraints",
              """
              :- use_module(library(clpfd)).
              fd(X) :- X in 0..3.
              fd_less(X, Y) :- X #< Y.
              fd_other(X, Y) :- X #\\= Y.
              fd_sum(X, Y, Z) :- X + Y #= Z.
              fd_same(X, Y, B) :- B #<==> X #= Y.
              fd_huge(X, Y) :- Y #= X * 2 ^ 70.
              fd_queens(N, Qs) :- length(Qs, N), Qs ins 1..N, fd_apart(Qs).
              fd_apart([]).
              fd_apart([Q|Qs]) :- foldl(fd_apart(Q), Qs, 1, _), fd_apart(Qs).
              fd_apart(Q, R, D, E) :- Q #\\= R, abs(Q - R) #\\= D, E #= D + 1.
              fd_solved(N, Qs) :- fd_queens(N, Qs), labeling([ff], Qs).
              fd_best(X, Y) :- fd(X), fd(Y), X + Y #=< 4, labeling([max(X * Y)], [X, Y]).
              """,
              """
              (fd_solved(4, X#), @G) & (fd_solved(@{3 || 4}, Y#), @E), @O = X#-Y#
              fd(X#), ((@W, fd_less(1, X#), @G) & (fd_dom(X#, @O), @E))
              fd(X#), ((@W, fd_dom(X#, @O), @E) & (fd_other(X#, @{0 || 2}), @W)), fd_size(X#, @O)
              fd(X#), fd(Y#), fd_less(X#, Y#), ((indomain(X#), @W) & (fd_dom(Y#, @O), @{indomain(Y#) || true}, @E))
              (fd(X#), @W) & (fd_sum(X#, X#, Y#), @G) & fd_dom(Y#, @O)
              (@W, pick(X#, [1,5])) & (fd(X#), fd_huge(X#, Y#)), @O = Y#
              (fd(X#), @G) & (fd(Y#), @W), fd_same(X#, Y#, B#), ((@W, X# = Y#) & fd_dom(B#, @O))
              fd(X#), ((fd_less(X#, 2), @W, fail ; true) & (fd_size(X#, @O), @G))
              fd_queens(4, L#), L# = [X#,Y#|_], ((@W, X# = @{1 || 2}) & (indomain(Y#), garbage_collect)), maplist(fd_dom, L#, @O)
              fd(X#), fd(Y#), fd(Z#), all_distinct([X#,Y#,Z#]), ((@W, fd_less(X#, 2)) & fd_less(Y#, 2) & fd_dom(Z#, @O))
              fd(X#), (catch((fd_less(X#, 3), @W, throw(ball(X#))), ball(Y#), fd_dom(Y#, @O)) & findall(X#, indomain(X#), @O))
              fd(X#), freeze(X#, show(woke(X#))), ((@W, show(left)) & fd_less(2, X#)), @E
              once(fd_best(X#, Y#)) & (@W, once(fd_best(Z#, _))), @O = X#-Y#-Z#
              #[dep(X#) => ]#(@W, fd(X#), fd_other(X#, 1)) & (fd_less(X#, 3), fd_dom(X#, @O))
              (fd(X#), @W) & attempt(X# = @{a || 2 || 7}, @O)
              """),
          new Feature(
              "clause_references",
              """
              :- dynamic(c/1).
              reset :- retractall(c(_)), assertz(c(0)), assertz(c(1)).
              state(L) :- findall(X-B, clause(c(X), B), L).
              """,
              """
              @{asserta || assertz}(c(@T), R#), @G, attempt(clause(c(@O), _, R#), @O)
              assertz(c(@K), R#), ((@W, attempt(erase(R#), @O)) & findall(X#, c(X#), @O))
              assertz(c(@K), R#), ((@W, attempt(erase(R#), @O)) & attempt(clause(@O, @O, R#), @O))
              (@W, asserta((c(X#) :- X# = 2), R#)) & attempt(clause(@O, @O, R#), @O)
              clause(c(@O), _, R#), @W, attempt(erase(R#), @O) ; true
              clause(c(_), _, R#), (attempt((@W, retract(c(_))), @O) & attempt(erase(R#), @O)) ; true
              c(@O) ; true
              """));

  private Features() {}
}
