package dev.andiamo.api;

/**
 * A predicate written in Java, with at most one solution. For more, see {@link JavaRelation}.
 *
 * <p>It runs on an agent's thread, and must not use its own machine. Nothing interrupts it: a
 * cancellation takes effect, and other agents can collect garbage, only when it has returned.
 *
 * @see Prolog.Builder#purePredicate
 * @see Prolog.Builder#effectfulPredicate
 */
@FunctionalInterface
public interface JavaPredicate {
  /**
   * Runs the predicate.
   *
   * @param arguments the arguments of this call
   * @return whether it succeeds
   * @throws Exception a {@link PrologException} throws its term in Prolog; any other throws {@code
   *     error(java_exception(ClassName, Message), Context)}
   */
  boolean call(Arguments arguments) throws Exception;
}
