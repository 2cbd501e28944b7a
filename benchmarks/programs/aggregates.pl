% Aggregates over many solutions, none of which need be kept.

bench(Sum) :- aggregated(sum, 300000, Sum).

aggregated(count, N, Count) :- aggregate_all(count, between(1, N, _), Count).
aggregated(sum, N, Sum) :- aggregate_all(sum(X), between(1, N, X), Sum).
aggregated(max, N, Max) :- aggregate_all(max(X), between(1, N, X), Max).
aggregated(min, N, Min) :- aggregate_all(min(N - X), between(1, N, X), Min).
