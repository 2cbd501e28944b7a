% Writing and reading dates. Names are English, whatever the locale.

:- module(date_text, [format_time/3, format_time/4, parse_time/2, parse_time/3]).

format_time(Sink, Format, Time, Locale) :-
    '$must_be'(atom, Locale, format_time/4),
    ( Locale == posix -> true ; '$raise'(domain_error(locale, Locale), format_time/4) ),
    format_time(Sink, Format, Time).

format_time(Sink, Format, Time) :-
    '$text_codes'(Format, Codes, format_time/3),
    full_date(Time, Date),
    phrase(formatted(Codes, Date), Text),
    format(Sink, '~s', [Text]).

full_date(Time, _) :- var(Time), !, '$raise'(instantiation_error, format_time/3).
full_date(Stamp, Date) :- number(Stamp), !, stamp_date_time(Stamp, Date, local).
full_date(date(Year, Month, Day), Date) :- !,
    full_date(date(Year, Month, Day, 0, 0, 0, _, _, _), Date).
full_date(Given, date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer)) :-
    copy_term(Given, Time),
    Time = date(_, _, _, _, _, _, Offset, Zone, Summer), !,
    date_time_stamp(Time, Stamp),
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, _, _, _), Offset).
full_date(Time, _) :- '$raise'(type_error(time, Time), format_time/3).

formatted([], _) --> [].
formatted([Code|Codes], Date) -->
    (   { Code =\= 0'% } -> [Code], { Rest = Codes }
    ;   { phrase(specifier(Name), Codes, Rest) }, field(Name, Date) -> []
    ;   { ( Codes = [Next|_] -> atom_codes(Unknown, [Code, Next]) ; Unknown = '%' ),
          '$raise'(existence_error(format, Unknown), format_time/3) }
    ),
    formatted(Rest, Date).

specifier(':z') --> ":z", !.
specifier(f(Digits)) --> natural(Digits, _), !, "f".
specifier(Name) --> [Code], { char_code(Name, Code) }.

field(Name, Date) --> { short_for(Name, Format) }, !, { atom_codes(Format, Codes) },
    formatted(Codes, Date).
field(Name, Date) --> { numeric(Name, Date, Expression, Width, Fill) }, !,
    { Value is Expression },
    text('~|~*t~d~*+', [Fill, Value, Width]).
field(Name, Date) --> { word(Name, Date, Word) }, text('~a', [Word]).

text(Format, Arguments, Codes, Tail) :- format(codes(Codes, Tail), Format, Arguments).

short_for(+, '%c').
short_for(c, '%a %b %e %T %Y').
short_for('D', '%m/%d/%y').
short_for(f, '%6f').
short_for('F', '%Y-%m-%d').
short_for(h, '%b').
short_for(r, '%I:%M:%S %p').
short_for('R', '%H:%M').
short_for('T', '%H:%M:%S').
short_for(x, '%D').
short_for('X', '%T').

% numeric(+Name, +Date, -Expression, -Width, -Fill)
numeric('Y', Date, Year, 1, 0'0) :- arg(1, Date, Year).
numeric('C', Date, Year div 100, 2, 0'0) :- arg(1, Date, Year).
numeric(y, Date, Year mod 100, 2, 0'0) :- arg(1, Date, Year).
numeric(m, Date, Month, 2, 0'0) :- arg(2, Date, Month).
numeric(d, Date, Day, 2, 0'0) :- arg(3, Date, Day).
numeric(e, Date, Day, 2, 32) :- arg(3, Date, Day).
numeric('H', Date, Hour, 2, 0'0) :- arg(4, Date, Hour).
numeric(k, Date, Hour, 2, 32) :- arg(4, Date, Hour).
numeric('I', Date, (Hour - 1) mod 12 + 1, 2, 0'0) :- arg(4, Date, Hour).
numeric(l, Date, (Hour - 1) mod 12 + 1, 2, 32) :- arg(4, Date, Hour).
numeric('M', Date, Minute, 2, 0'0) :- arg(5, Date, Minute).
numeric('S', Date, floor(Second), 2, 0'0) :- arg(6, Date, Second).
numeric(f(Digits), Date, min(Unit - 1, round(float_fractional_part(Second) * Unit)), Digits, 0'0) :-
    between(1, 18, Digits),
    Unit is 10 ^ Digits,
    arg(6, Date, Second).
numeric(s, Date, floor(Stamp), 1, 0'0) :- date_time_stamp(Date, Stamp).
numeric(u, Date, Weekday, 1, 0'0) :- place(Date, Weekday, _).
numeric(w, Date, Weekday mod 7, 1, 0'0) :- place(Date, Weekday, _).
numeric(j, Date, Nth, 3, 0'0) :- place(Date, _, Nth).
numeric('U', Date, (Nth + 6 - Weekday mod 7) // 7, 2, 0'0) :- place(Date, Weekday, Nth).
numeric('W', Date, (Nth + 7 - Weekday) // 7, 2, 0'0) :- place(Date, Weekday, Nth).
numeric('V', Date, Week, 2, 0'0) :- iso_week(Date, _, Week).
numeric('G', Date, Year, 1, 0'0) :- iso_week(Date, Year, _).
numeric(g, Date, Year mod 100, 2, 0'0) :- iso_week(Date, Year, _).

place(date(Year, Month, Day, _, _, _, _, _, _), Weekday, Nth) :-
    day_of_the_week(date(Year, Month, Day), Weekday),
    day_of_the_year(date(Year, Month, Day), Nth).

% A week belongs to the year of its Thursday.
iso_week(Date, Year, Week) :-
    Date = date(Own, Month, Day, _, _, _, _, _, _),
    place(Date, Weekday, _),
    '$day_number'(Own, Month, Day + 4 - Weekday, Thursday),
    '$calendar_day'(Thursday, Year, _, _),
    '$day_number'(Year, 1, 1, First),
    Week is (Thursday - First) // 7 + 1.

word('%', _, '%').
word(n, _, '\n').
word(t, _, '\t').
word('A', Date, Name) :- place(Date, Weekday, _), weekday(Weekday, Name).
word(a, Date, Short) :- word('A', Date, Name), sub_atom(Name, 0, 3, _, Short).
word('B', Date, Name) :- arg(2, Date, Month), month(Month, Name).
word(b, Date, Short) :- word('B', Date, Name), sub_atom(Name, 0, 3, _, Short).
word(p, Date, Half) :- arg(4, Date, Hour), ( Hour < 12 -> Half = 'AM' ; Half = 'PM' ).
word('P', Date, Half) :- word(p, Date, Upper), downcase_atom(Upper, Half).
word(z, Date, Word) :- offset(Date, '', Word).
word(':z', Date, Word) :- offset(Date, :, Word).
word('Z', Date, Word) :-
    Date = date(_, _, _, _, _, _, Offset, Zone, _),
    (   atom(Zone), Zone \== (-) -> Word = Zone
    ;   Offset =:= 0 -> Word = 'UTC'
    ;   offset(Date, '', Word)
    ).

offset(Date, Separator, Word) :-
    arg(7, Date, West),
    ( West > 0 -> Sign = (-) ; Sign = (+) ),
    Minutes is abs(West) // 60,
    divmod(Minutes, 60, Hour, Minute),
    format(atom(Word), '~a~|~`0t~d~2+~a~|~`0t~d~2+', [Sign, Hour, Separator, Minute]).

weekday(Nth, Name) :-
    nth1(Nth, ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'], Name).

month(Nth, Name) :-
    nth1(Nth, ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
               'September', 'October', 'November', 'December'], Name).

parse_time(Text, Stamp) :- parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    '$text_codes'(Text, Codes, parse_time/3),
    phrase(written(Format, Date), Codes), !,
    date_time_stamp(Date, Stamp).

written(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, -, -)) -->
    ( "-" -> fixed(4, Early), { Year is -Early } ; fixed(4, Year) ),
    day(Year, Month, Day),
    (   ( "T" ; " " ), clock(Hour, Minute, Second), zone(Offset)
    ;   { Hour = 0, Minute = 0, Second = 0, Offset = 0 }
    ).
written(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, 0, -, -)) -->
    abbreviation(weekday, _), ", ", two(1, 31, Day), " ", abbreviation(month, Month), " ",
    fixed(4, Year), " ", clock(Hour, Minute, Second), ( " GMT" ; [] ).

day(_, Month, Day) --> ( "-", two(1, 12, Month), "-" ; two(1, 12, Month) ), two(1, 31, Day).
day(_, 1, Day) --> ( "-" ; [] ), fixed(3, Day), { between(1, 366, Day) }.
day(_, Month, 1) --> "-", two(1, 12, Month).
day(Year, 1, Day) -->
    ( "-W", two(1, 53, Week), "-" ; "W", two(1, 53, Week) ),
    fixed(1, Weekday),
    { between(1, 7, Weekday),
      day_of_the_week(date(Year, 1, 4), Fourth),
      Day is 4 - Fourth + (Week - 1) * 7 + Weekday }.

clock(Hour, Minute, Second) -->
    two(0, 23, Hour),
    (   sixtieths(Minute)
    ->  ( sixtieths(Whole) -> fraction(Whole, Second) ; { Second = 0 } )
    ;   { Minute = 0, Second = 0 }
    ).

sixtieths(Number) --> ( ":" -> [] ; [] ), two(0, 60, Number).

fraction(Whole, Second) -->
    (   ( "." ; "," ), natural(Part, Digits)
    ->  { Second is Whole + Part / 10 ^ Digits }
    ;   { Second = Whole }
    ).

zone(0) --> "Z".
zone(West) -->
    ( "+", { Sign = -1 } ; "-", { Sign = 1 } ),
    two(0, 23, Hour),
    ( sixtieths(Minute) -> [] ; { Minute = 0 } ),
    { West is Sign * (Hour * 60 + Minute) * 60 }.
zone(0) --> [].

abbreviation(Names, Nth) -->
    [A, B, C], { call(Names, Nth, Name), atom_codes(Name, [A, B, C|_]) }.

two(Low, High, Number) --> fixed(2, Number), { between(Low, High, Number) }.

fixed(Length, Number) -->
    { length(Codes, Length) }, foldl(digit, Codes), { number_codes(Number, Codes) }.

natural(Number, Length) -->
    digit(Code), digits(Codes), { number_codes(Number, [Code|Codes]), length([Code|Codes], Length) }.

digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

digit(Code) --> [Code], { between(0'0, 0'9, Code) }.
