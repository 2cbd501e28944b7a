% Dates and times. No case depends on the local time zone.

round_trip(Stamp, Zone) :-
    stamp_date_time(Stamp, Date, Zone), date_time_stamp(Date, Back), Back =:= Stamp.
sunday(Format, Text) :-
    format_time(atom(Text), Format, date(2021, 1, 3, 4, 5, 6.25, -3600, 'CET', false)).
noon(Year, Month, Day, Format, Text) :-
    format_time(atom(Text), Format, date(Year, Month, Day, 12, 0, 0, 0, -, -)).

case(stamp_date_time(1000000000.25, D, 'UTC'), D = date(2001,9,9,1,46,40.25,0,'UTC',-)).
case(stamp_date_time(1000000000, D, 3600), D = date(2001,9,9,0,46,40.0,3600,-,-)).
case(stamp_date_time(-1.5, D, 0), D = date(1969,12,31,23,59,58.5,0,-,-)).
case(stamp_date_time(951782400, D, 0), D = date(2000,2,29,0,0,0.0,0,-,-)).
case(stamp_date_time(-1.0e11, D, 0), D = date(-1199,2,15,14,13,20.0,0,-,-)).
case(stamp_date_time(1.0e18, D, 0), D = date(31688740476,10,23,1,46,40.0,0,-,-)).
case(stamp_date_time(0, _, foo), error(domain_error(timezone, foo))).
case(stamp_date_time(0, _, _), error(instantiation_error)).
case(stamp_date_time(a, _, 0), error(type_error(float, a))).
case(forall(between(-300, 300, N), (S is N * 40000003, round_trip(S, 0), round_trip(S, local))), true).

case(date_time_stamp(date(2020,14,35,0,0,0,0,-,-), S), S = 1615075200.0).
case(date_time_stamp(date(2020,0,0,0,0,1.5,3600,-,-), S), S = 1575075601.5).
case(date_time_stamp(date(2020,1,1,0,0,0,O,'UTC',_), S), O-S = 0-1577836800.0).
case((date_time_stamp(date(2020,1,32), S), stamp_date_time(S, D, local), date_time_value(date, D, V)),
     V = date(2020,2,1)).
case(date_time_stamp(date(2020,a,1), _), error(type_error(integer, a))).
case(date_time_stamp(date(2020,_,1), _), error(instantiation_error)).
case(date_time_stamp(foo, _), error(type_error(time, foo))).

case(date_time_value(K, date(1,2,3,4,5,6,7,-,-), V),
     all(K-V, [year-1, month-2, day-3, hour-4, minute-5, second-6, utc_offset-7, date-date(1,2,3),
               time-time(4,5,6)])).
case(date_time_value(time_zone, date(1,2,3,4,5,6,7,z,true), V), V = z).
case(day_of_the_week(date(2021,1,3), N), N = 7).
case(day_of_the_week(date(1900,3,1), N), N = 4).
case(day_of_the_year(date(2020,12,31), N), N = 366).
case((date(date(Y, _, _)), Y > 2000), true).

case(sunday('%a %A %b %B %h', T), T = 'Sun Sunday Jan January Jan').
case(sunday('%c|%+', T), T = 'Sun Jan  3 04:05:06 2021|Sun Jan  3 04:05:06 2021').
case(sunday('%C %y %D %F %j', T), T = '20 21 01/03/21 2021-01-03 003').
case(sunday('%G %g %V %U %W %u %w', T), T = '2020 20 53 01 00 7 0').
case(sunday('%k|%l|%r|%R|%P', T), T = ' 4| 4|04:05:06 AM|04:05|am').
case(sunday('%f %3f %s', T), T = '250000 250 1609643106').
case(sunday('%z %:z %Z %%%t%n', T), T = '+0100 +01:00 CET %\t\n').
case(noon(2024, 12, 30, "%G-W%V %I %p %Z", T), T = '2025-W01 12 PM UTC').
case(noon(2020, 2, 30, '%F', T), T = '2020-03-01').
case(format_time(atom(T), '%F %T', date(2020,2,3)), T = '2020-02-03 00:00:00').
case(format_time(atom(T), '%S.%3f', 1000000000.9996), T = '40.999').
case((current_output(S), format_time(S, '%Y', 1.0e9, posix)), writes('2001')).
case(sunday('%Q', _), error(existence_error(format, '%Q'))).
case(sunday('a%', _), error(existence_error(format, '%'))).
case(format_time(atom(_), '%a', foo), error(type_error(time, foo))).
case(format_time(atom(_), '%a', 0, foo), error(domain_error(locale, foo))).

case((member(T, ['2020-03-04', '20200304', '2020-W10-3', '2020W103', '2020-064', "2020-03-04"]),
      parse_time(T, S)),
     all(S, [1583280000.0, 1583280000.0, 1583280000.0, 1583280000.0, 1583280000.0, 1583280000.0])).
case(parse_time('2020-03-04T05:06:07.25+01:30', F, S), F-S = iso_8601-1583292967.25).
case(parse_time('20200304T050607-0100', S), S = 1583301967.0).
case(parse_time('2020-03-04 05:06Z', S), S = 1583298360.0).
case(parse_time('Wed, 04 Mar 2020 05:06:07 GMT', F, S), F-S = rfc_1123-1583298367.0).
case((member(T, [foo, '2020', '2020-13-01', '2020-3-4', '2020-03-04T25:00']), parse_time(T, _)), false).
case(parse_time('2020-03-04', rfc_1123, _), false).
case(parse_time(_, _), error(instantiation_error)).
