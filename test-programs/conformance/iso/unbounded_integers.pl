% Arithmetic across the sizes at which an integer changes its representation: 2^60 and 2^63.
% Operands pass through id/2, so that they are not known when the case is compiled.

id(X, X).

case(current_prolog_flag(bounded, B), B = false).
case((id(1152921504606846975, M), X is M + 1), X = 1152921504606846976).
case((id(1152921504606846976, M), X is M - 1), X = 1152921504606846975).
case((id(-1152921504606846976, M), X is M - 1), X = -1152921504606846977).
case((id(-1152921504606846976, M), X is -M), X = 1152921504606846976).
case((id(-1152921504606846976, M), X is abs(M)), X = 1152921504606846976).
case((id(-1152921504606846976, M), X is M // -1), X = 1152921504606846976).
case((id(-1152921504606846976, M), X is M div -1), X = 1152921504606846976).
case((id(-1152921504606846976, M), X is M * -1), X = 1152921504606846976).
case((id(1152921504606846975, M), X is M + M + M + M + M + M + M + M + M),
     X = 10376293541461622775).
case((id(1152921504606846975, M), X is (M + M) - (M + M - 1)), X = 1).
case((id(1152921504606846975, M), M + 1 > M), true).
case((id(1073741824, M), X is M * M), X = 1152921504606846976).
case((id(4294967296, M), X is M * M), X = 18446744073709551616).
case((id(4294967296, M), X is M * -M // M), X = -4294967296).
case((id(4294967296, M), X is M * M mod 1000000007), X = 582344008).
case((id(9223372036854775807, M), X is M + 1), X = 9223372036854775808).
case((id(-9223372036854775808, M), X is M // -1), X = 9223372036854775808).
case((id(1, M), A is M << 59, B is M << 60, C is M << 63, D is M << 64),
     [A, B, C, D] = [576460752303423488, 1152921504606846976, 9223372036854775808,
                     18446744073709551616]).
case((id(64, S), A is 5 >> S, B is -5 >> S, C is 1 << S), [A, B, C] = [0, -1, 18446744073709551616]).
case((id(-2, S), A is 20 << S, B is 5 >> S), [A, B] = [5, 20]).
case(X is (1 << 100) >> 98, X = 4).
case((A is 5 >> (1 << 70), B is -5 >> (1 << 70), C is 0 << (1 << 70)), [A, B, C] = [0, -1, 0]).
case(X is 3 ^ 50, X = 717897987691852588770249).
case(X is -2 ^ 63, X = -9223372036854775808).
case((A is 1 ^ (1 << 70), B is -1 ^ (1 << 70), C is 0 ^ (1 << 70)), [A, B, C] = [1, 1, 0]).
case((B is 10 ^ 20 + 1, Q is -B // 10, R is -B rem 10), Q/R = -10000000000000000000/ -1).
case((B is 10 ^ 20 + 1, Q is -B div 10, R is -B mod 10), Q/R = -10000000000000000001/9).
case((B is 10 ^ 20 + 1, Q is B div -10, R is B mod -10), Q/R = -10000000000000000001/ -9).
case(X is -1 mod 10 ^ 20, X = 99999999999999999999).
case(_ is 10 ^ 20 mod 0, error(evaluation_error(zero_divisor))).
case(_ is 10 ^ 20 / 0, error(evaluation_error(zero_divisor))).
case((B is 1 << 70, X is (B + 5) /\ 7, Y is xor(B, B \/ 3), Z is \ B + B), [X, Y, Z] = [5, 3, -1]).
case((X is sign(-(10 ^ 20)), Y is min(10 ^ 20, 3), Z is max(-(10 ^ 20), 3)), [X, Y, Z] = [-1, 3, 3]).
case((A is 10 ^ 20, B is 10 ^ 10 * 10 ^ 10, A == B, A = B), true).

% Between integers and floats
case(X is float(10 ^ 20), X = 1.0e20).
case(X is 10 ^ 20 + 0.5, X = 1.0e20).
case(_ is float(10 ^ 400), error(evaluation_error(float_overflow))).
case(_ is 10 ^ 400 * 1.0, error(evaluation_error(float_overflow))).
case(X is 10 ^ 400 / 10 ^ 398, X = 100.0).
case(X is -(10 ^ 400) / (3 * 10 ^ 399), X = -3.3333333333333335).
case(X is 1 / 10 ^ 400, X = 0.0).
case(_ is 10 ^ 400 / 3, error(evaluation_error(float_overflow))).
case(X is truncate(1.0e20), X = 100000000000000000000).
case(X is floor(-1.0e20), X = -100000000000000000000).
case(X is round(9.223372036854775808e18), X = 9223372036854775808).
case(X is ceiling(2.0e18), X = 2000000000000000000).
case(abs(log(10 ^ 400) - 400 * log(10)) < 1.0e-9, true).
case(9007199254740993 > 9007199254740992.0, true).
case(9007199254740993 =:= 9007199254740992.0, false).
case(9007199254740992 =:= 9007199254740992.0, true).
case(10 ^ 400 > 1.0e308, true).
case(-(10 ^ 400) < -1.0e308, true).

% Results that cannot fit
case(_ is 7 ^ 7 ^ 20, error(resource_error(_))).
case(_ is 1 << (1 << 40), error(resource_error(_))).
case(_ is 1 >> -(1 << 70), error(resource_error(_))).
case(_ is 2 ^ (1 << 70), error(resource_error(_))).
