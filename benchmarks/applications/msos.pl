% A tool for modular operational semantics parses its own example in the language bc, and runs it
% in small steps.

job(done) :- run('Test/bc', 'Test/bc/4.bc').
