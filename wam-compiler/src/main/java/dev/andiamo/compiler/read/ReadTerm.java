package dev.andiamo.compiler.read;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.compiler.term.Var;
import java.util.List;
import java.util.Map;

/**
 * A term as it was read. Variables are in the order of their first occurrence.
 *
 * @param variableNames the named variables: all but {@code _}
 * @param singletons the named variables that occur once, those like {@code _Name} included
 * @param variables all variables
 * @param line where the first token is, from 1
 */
public record ReadTerm(
    Term term,
    Map<String, Var> variableNames,
    List<Var> singletons,
    List<Var> variables,
    int line,
    int column) {}
