package dev.andiamo.engine.config;

import dev.andiamo.scheduler.Chooser;
import dev.andiamo.scheduler.Policy;
import dev.andiamo.scheduler.Tracer;
import org.jspecify.annotations.Nullable;

/** How a machine runs. */
public final class Settings {
  private int agents = Runtime.getRuntime().availableProcessors();
  private Policy policy = Policy.FLEXIBLE;
  private boolean newestFirst;
  private boolean simulate;
  private long seed;
  private boolean stress;
  private long memoryBytes = 2L << 30;
  private long clauseBytes = Long.MAX_VALUE;
  private boolean sandboxed;
  private boolean interpret;
  private int compileThreshold = 1000;
  private boolean checkInvariants;
  private boolean timesLocks;
  private boolean miniature;
  private @Nullable Chooser chooser;
  // These two change only while one task runs, or none.
  private Dialect dialect = Dialect.ISO;
  private OccursCheck occursCheck = OccursCheck.NONE;
  private volatile boolean backtracksIntelligently;
  private volatile boolean automatic;
  private boolean explainsSharing;
  private @Nullable Tracer tracer;

  /** Real or simulated, from 1 to 1,024. */
  public Settings agents(int value) {
    agents = value;
    return this;
  }

  public int agents() {
    return agents;
  }

  public Settings policy(Policy value) {
    policy = value;
    return this;
  }

  public Policy policy() {
    return policy;
  }

  /** Hand over the newest waiting goal instead of the oldest. */
  public Settings newestFirst(boolean value) {
    newestFirst = value;
    return this;
  }

  public boolean newestFirst() {
    return newestFirst;
  }

  public Settings simulate(boolean value) {
    simulate = value;
    return this;
  }

  public boolean simulate() {
    return simulate;
  }

  public Settings seed(long value) {
    seed = value;
    return this;
  }

  public long seed() {
    return seed;
  }

  public Settings stress(boolean value) {
    stress = value;
    return this;
  }

  public boolean stress() {
    return stress;
  }

  public Settings memoryBytes(long value) {
    memoryBytes = value;
    return this;
  }

  public long memoryBytes() {
    return memoryBytes;
  }

  /** The limit on clauses, which are outside that on memory. */
  public Settings clauseBytes(long value) {
    clauseBytes = value;
    return this;
  }

  public long clauseBytes() {
    return clauseBytes;
  }

  /**
   * Whether the program is not trusted: it cannot name the library's modules, and all its space is
   * counted.
   */
  public Settings sandboxed(boolean value) {
    sandboxed = value;
    return this;
  }

  public boolean sandboxed() {
    return sandboxed;
  }

  public Settings interpret(boolean value) {
    interpret = value;
    return this;
  }

  public boolean interpret() {
    return interpret;
  }

  /** How often a procedure runs in the interpreter before it becomes a JVM class. */
  public Settings compileThreshold(int value) {
    compileThreshold = value;
    return this;
  }

  public int compileThreshold() {
    return compileThreshold;
  }

  /** Check the stack sets after each collection. For tests. */
  public Settings checkInvariants(boolean value) {
    checkInvariants = value;
    return this;
  }

  public boolean checkInvariants() {
    return checkInvariants;
  }

  /** A machine that has been made changes it by its own method, which drops what depends on it. */
  public Settings dialect(Dialect value) {
    dialect = value;
    return this;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Likewise. */
  public Settings occursCheck(OccursCheck value) {
    occursCheck = value;
    return this;
  }

  public OccursCheck occursCheck() {
    return occursCheck;
  }

  /** May change while a query runs. */
  public Settings backtracksIntelligently(boolean value) {
    backtracksIntelligently = value;
    return this;
  }

  public boolean backtracksIntelligently() {
    return backtracksIntelligently;
  }

  /** Whether to share the work of code that has no {@code &}. May change while a query runs. */
  public Settings automatic(boolean value) {
    automatic = value;
    return this;
  }

  public boolean automatic() {
    return automatic;
  }

  /** Whether to keep, for each place, how much was shared automatically and why not more. */
  public Settings explainsSharing(boolean value) {
    explainsSharing = value;
    return this;
  }

  public boolean explainsSharing() {
    return explainsSharing;
  }

  /** Whether threads time each hold of the scheduler's lock. A trace does so too. */
  public Settings timesLocks(boolean value) {
    timesLocks = value;
    return this;
  }

  public boolean timesLocks() {
    return timesLocks || tracer != null;
  }

  /** Whether the simulator scales the protocol's costs down, for tests. Stress does so too. */
  public Settings miniature(boolean value) {
    miniature = value;
    return this;
  }

  public boolean miniature() {
    return miniature || stress;
  }

  /** Takes the place of chance in the simulator under stress. For tests. */
  public Settings chooser(Chooser value) {
    chooser = value;
    return this;
  }

  public @Nullable Chooser chooser() {
    return chooser;
  }

  public Settings tracer(@Nullable Tracer value) {
    tracer = value;
    return this;
  }

  public @Nullable Tracer tracer() {
    return tracer;
  }
}
