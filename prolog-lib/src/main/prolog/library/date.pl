% Time stamps, and dates in the Gregorian calendar, which here has no beginning.
%
% A date is date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer), or its first three
% arguments. Offset is in seconds west of Greenwich.

:- module(date, [stamp_date_time/3, date_time_stamp/2, date_time_value/3, day_of_the_week/2,
                 day_of_the_year/2, date/1, '$day_number'/4, '$calendar_day'/4]).

stamp_date_time(Stamp, Date, Zone) :-
    must_be_seconds(Stamp, stamp_date_time/3),
    Whole is floor(Stamp),
    zone(Zone, Whole, Offset, Name, Summer),
    Local is Whole - Offset,
    Number is Local div 86400,
    '$calendar_day'(Number, Year, Month, Day),
    Hour is Local mod 86400 // 3600,
    Minute is Local mod 3600 // 60,
    Second is Local mod 60 + float(Stamp - Whole),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer).

zone(Zone, Stamp, Offset, Name, Summer) :-
    (   Zone == local -> '$local_zone'(Stamp, Offset, Name, Summer)
    ;   Zone == 'UTC' -> Offset = 0, Name = 'UTC', Summer = (-)
    ;   atom(Zone) -> '$raise'(domain_error(timezone, Zone), stamp_date_time/3)
    ;   '$must_be'(integer, Zone, stamp_date_time/3), Offset = Zone, Name = (-), Summer = (-)
    ).

must_be_seconds(Seconds, Indicator) :-
    ( number(Seconds) -> true ; '$must_be'(float, Seconds, Indicator) ).

date_time_stamp(Date, _) :- var(Date), !, '$raise'(instantiation_error, date_time_stamp/2).
date_time_stamp(date(Year, Month, Day), Stamp) :- !,
    date_time_stamp(date(Year, Month, Day, 0, 0, 0, _, _, _), Stamp).
date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer), Stamp) :- !,
    '$must_be'(list(integer), [Year, Month, Day, Hour, Minute], date_time_stamp/2),
    must_be_seconds(Second, date_time_stamp/2),
    '$day_number'(Year, Month, Day, Number),
    Local is ((Number * 24 + Hour) * 60 + Minute) * 60,
    (   nonvar(Offset) -> '$must_be'(integer, Offset, date_time_stamp/2)
    ;   Zone == 'UTC' -> Offset = 0, ignore(Summer = false)
    ;   Clock is Local + floor(Second), local_zone(Clock, Offset, Zone, Summer)
    ),
    Stamp is float(Local + Offset + Second).
date_time_stamp(Date, _) :- '$raise'(type_error(time, Date), date_time_stamp/2).

% Where clocks go back, a reading comes twice, and Summer may say which is meant.
local_zone(Clock, Offset, Zone, Summer) :-
    (   member(Shift, [-86400, 86400]),
        Near is Clock + Shift,
        '$local_zone'(Near, Offset, _, _),
        Stamp is Clock + Offset,
        '$local_zone'(Stamp, Offset, Name, IsSummer),
        ( Summer == (-) ; Summer = IsSummer )
    ->  true
    ;   Before is Clock - 86400,
        '$local_zone'(Before, Offset, Name, IsSummer),
        ignore(Summer = IsSummer)
    ),
    ignore(Zone = Name).

% '$day_number'(+Year, +Month, +Day, -Number): days since the first of January 1970. Month and Day
% may be out of range. Years are counted from March, so that a leap day is the last of its year.
'$day_number'(Year, Month, Day, Number) :-
    Years is Year + (Month - 3) div 12,
    Months is (Month - 3) mod 12,
    Number is Years * 365 + Years div 4 - Years div 100 + Years div 400
            + (Months * 153 + 2) // 5 + Day - 719469.

% '$calendar_day'(+Number, -Year, -Month, -Day). The guess is never too late.
'$calendar_day'(Number, Year, Month, Day) :-
    Guess is (Number + 719466) * 4800 div 146097 + 2,
    last_month(Guess, Number, Months),
    Year is Months div 12,
    Month is Months mod 12 + 1,
    '$day_number'(Year, Month, 0, Before),
    Day is Number - Before.

% Of the months since the year 0, the last that starts by the day Number.
last_month(Months, Number, Last) :-
    Next is Months + 1,
    '$day_number'(0, Next + 1, 1, Start),
    ( Start =< Number -> last_month(Next, Number, Last) ; Last = Months ).

date_time_value(Key, date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer), Value) :-
    Fields = [year-Year, month-Month, day-Day, hour-Hour, minute-Minute, second-Second,
              utc_offset-Offset, time_zone-Zone, daylight_saving-Summer,
              date-date(Year, Month, Day), time-time(Hour, Minute, Second)],
    ( var(Key) -> member(Key-Found, Fields) ; memberchk(Key-Found, Fields) ),
    Found \== (-),
    Value = Found.

day_of_the_week(date(Year, Month, Day), Weekday) :-
    '$must_be'(list(integer), [Year, Month, Day], day_of_the_week/2),
    '$day_number'(Year, Month, Day, Number),
    Weekday is (Number + 3) mod 7 + 1.

day_of_the_year(date(Year, Month, Day), Nth) :-
    '$must_be'(list(integer), [Year, Month, Day], day_of_the_year/2),
    '$day_number'(Year, Month, Day, Number),
    '$calendar_day'(Number, Actual, _, _),
    '$day_number'(Actual, 1, 0, Before),
    Nth is Number - Before.

date(Today) :-
    get_time(Now),
    stamp_date_time(Now, Date, local),
    date_time_value(date, Date, Today).
