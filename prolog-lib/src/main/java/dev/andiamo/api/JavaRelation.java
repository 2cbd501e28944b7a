package dev.andiamo.api;

import java.util.List;
import java.util.stream.Stream;

/**
 * A predicate written in Java with any number of answers, which are made as Prolog asks for them.
 * What {@link JavaPredicate} says of threads and exceptions holds for it and for its streams.
 *
 * @see Prolog.Builder#relation
 */
@FunctionalInterface
public interface JavaRelation {
  /**
   * Starts a call.
   *
   * @param arguments the arguments of this call, to be read
   * @return a row for each answer, with a value for each argument. It is converted as by {@link
   *     Term#of} and unified with the arguments, so a row that does not fit them is passed over.
   *     The stream is closed once, when it has ended or no more of it can be asked for
   * @throws Exception as from a {@link JavaPredicate}
   */
  Stream<? extends List<?>> answers(Arguments arguments) throws Exception;
}
