% The parser of CHAT-80 parses its own 16 questions.

job(Trees) :- findall(Tree, ( my_string(Words), determinate_say(Words, Tree) ), Trees).
