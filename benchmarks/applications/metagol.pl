% Metagol learns a robot's strategy, from its own example.

job(Program) :- learn([f(world(1/1, 1/1, false), world(3/3, 3/3, false))], [], Program).
