package dev.andiamo.compiler.code;

import dev.andiamo.compiler.term.Struct;
import dev.andiamo.compiler.term.Term;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an instruction carries besides operands. A set of clauses is a mask: bit i is clause i. */
public sealed interface Detail {
  /** CALL, EXECUTE. Without a module, the callee is looked up from the clause's own. */
  record Callee(@Nullable String module, String name, int arity) implements Detail {}

  /** ALLOCATE. */
  record Frame(int slots) implements Detail {}

  /** TEST, COMPARE. A test that only steers is false where another would raise or suspend. */
  record Check(Condition condition, boolean steers) implements Detail {}

  /** TRY: where each clause starts. */
  record Clauses(List<Integer> starts) implements Detail {}

  /** SWITCH_ON_TERM: what each clause asks of an argument, or of the end of a path into it. */
  record Switch(List<Step> path, List<Demand> demands) implements Detail {}

  /** From a term with the functor of this structure to one of its arguments. */
  record Step(Struct parent, int child) {}

  /** A term with the principal functor that is needed, if one is, and type tests to pass. */
  record Demand(@Nullable Term key, List<Condition> types) {}

  /** FILTER: the comparison that a clause starts with. */
  record Filter(int clause, Condition condition, Path left, Path right) implements Detail {}

  /**
   * Where a filter finds an integer: it is {@code term} itself if {@code argument} is negative, or
   * that argument if {@code term} is null, or else child {@code child} of that argument, which must
   * have the functor of {@code term}.
   */
  record Path(int argument, @Nullable Term term, int child) {}

  /**
   * JOIN: a fork, whose left goal is the code between {@code start} and the JOIN.
   *
   * @param right compiles the right goal as a procedure of its own, for an agent that takes it
   * @param arguments the slots that hold that procedure's arguments
   * @param names those of its arguments in the source
   * @param condition the slot that holds {@code true} if a CGE's tests held, or -1
   * @param dependent the slots of the {@code dep/1} variables that the left goal produces
   * @param cuts whether the right goal cuts through the fork
   */
  record Fork(
      int start,
      Supplier<WamCode> right,
      List<Integer> arguments,
      List<String> names,
      int condition,
      List<Integer> dependent,
      boolean cuts,
      String text)
      implements Detail {}
}
