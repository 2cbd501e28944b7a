% The Attempto Parsing Engine turns texts in controlled English into discourse structures.

job(Structures) :-
    findall(Structure, ( job_text(Text), once(acetext_to_drs(Text, _, _, Structure, _)) ), Structures).

job_text('Every customer who owns a valid card enters a code. If the code is correct then a clerk accepts the card.').
job_text('John gives a red book to Mary. She reads it carefully in a garden and does not sleep.').
job_text('No dog that barks loudly likes a cat or a rat. Which man owns at least 3 hungry dogs?').
job_text('It is false that every rich man is happy. A manager believes that a customer can pay.').
job_text('There is a bank. Every card of the bank is blue or is green. Does a young woman wait in the bank?').
