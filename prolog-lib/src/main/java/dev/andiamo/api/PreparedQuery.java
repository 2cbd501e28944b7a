package dev.andiamo.api;

/**
 * A goal that has been read once, to be run any number of times, by any threads at once.
 *
 * <pre>{@code
 * PreparedQuery children = prolog.prepare("parent(P, Child)");
 * List<Answer> ofAnn = children.bind("P", "ann").toList();
 * }</pre>
 *
 * <p>It keeps the operators and flags that it was read with. Each run calls the rules that are
 * loaded when it starts. It needs no closing.
 */
public final class PreparedQuery {
  private final Host host;
  private final String text;
  private final QueryText read;

  PreparedQuery(Host host, String text, QueryText read) {
    this.host = host;
    this.text = text;
    this.read = read;
  }

  /**
   * Makes a query of the goal.
   *
   * @return the query, not yet started
   * @throws IllegalStateException if the machine is closed, or is running the caller
   */
  public Query query() {
    host.checkUsable();
    return new Query(host, new Request(text, read));
  }

  /**
   * Makes a query of the goal, with a first placeholder.
   *
   * @param variable its name in the goal
   * @param value converted as by {@link Query#bind}
   * @return the query, not yet started
   */
  public Query bind(String variable, Object value) {
    return query().bind(variable, value);
  }

  /** Gives the text of the goal. */
  @Override
  public String toString() {
    return text;
  }
}
