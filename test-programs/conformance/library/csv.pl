% Comma-separated values.

rows(Text, Options, Rows) :- atom_codes(Text, Codes), phrase(csv(Rows, Options), Codes).

case(rows('a,1, 2 ,"3"\r\n,1.5,-1,1e3\n', [], R), all(R, [[row(a, 1, ' 2 ', 3), row('', 1.5, -1, 1000.0)]])).
case(rows('"x""y","a,\nb"', [], R), R = [row('x"y', 'a,\nb')]).
case(rows('', [], R), R = []).
case(rows('"a', [], _), false).
case(rows('a,b\nc', [], _), error(domain_error(row_arity(2), 1))).
case(rows('a,b\nc', [match_arity(false), functor(r)], R), R = [r(a, b), r(c)]).
case(rows(' A ;1', [separator(0';), strip(true), case(down), convert(false)], R), R = [row(a, '1')]).
case(rows('"a"', [ignore_quotes(true)], R), R = [row('"a"')]).
case(rows('#x\n#y\n\na', [skip_header(#)], R), R = [row(a)]).
case(rows('a,b', [arity(3)], _), error(domain_error(row_arity(3), 2))).
case((phrase(csv([row(a, 'x,y', 'q"', 1.5, '')]), Cs), atom_codes(T, Cs)), T = 'a,"x,y","q""",1.5,\r\n').

saved(Name, File) :- scratch_file(Name, File), csv_write_file(File, [row(a, 1), row('b\nc', 2)]).

case((saved('t.csv', F), csv_read_file(F, R)), R = [row(a, 1), row('b\nc', 2)]).
case((saved('t.tsv', F), csv_read_file(F, R, [separator(0'\t)])), R = [row(a, 1), row('b\nc', 2)]).
case((saved('t.csv', F), csv_read_file_row(F, R, [line(L)])), all(L-R, [1-row(a, 1), 2-row('b\nc', 2)])).
case((saved('t.csv', F), csv_options(O, []), open(F, read, S), csv_read_row(S, A, O),
      csv_read_row(S, _, O), csv_read_row(S, Z, O), close(S)),
     A-Z = row(a, 1)-end_of_file).
