% CHAT-80 answers its own 23 questions.

job(Answers) :- findall(N-Answer, ( chat_example(N, Words, _), once(chat_process(Words, Answer)) ), Answers).
