package dev.andiamo.engine.program;

import dev.andiamo.compiler.term.Term;
import dev.andiamo.engine.builtin.Context;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.config.Dialect;
import dev.andiamo.engine.config.OccursCheck;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.engine.cpu.Labels;
import dev.andiamo.engine.index.CellMap;
import dev.andiamo.scheduler.Tracer;
import dev.andiamo.stacksets.Cell;
import dev.andiamo.stacksets.Constants;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A machine's modules and code. This object is the lock for defining, linking and compiling, which
 * any agent may have to do. Its holder never takes heap cells or the scheduler's lock.
 */
public final class Program {
  private final Constants constants;
  private final Settings settings;
  private final Labels labels = new Labels();
  final Tiers tiers;
  private final CellMap<PrologModule> modules = new CellMap<>();
  private final List<PrologModule> inOrder = new ArrayList<>();
  private final PrologModule user;
  private final PrologModule system;

  private final List<UnitCache> caches = new ArrayList<>();
  private final RuleShapes rules;
  private final LambdaLoops lambdas = new LambdaLoops(this);
  public final References references = new References();
  public final Versions versions = new Versions(this);

  private @Nullable Autoloader autoloader;
  private @Nullable Stepper stepper;
  DebugForm debugForm = DebugForm.NONE;
  private final Ledger ledger;
  private final ClauseSpace space;

  /** In a sandbox, the end of the names of the library's own modules; else empty. */
  private final String secret;

  @Nullable Gatekeeper gatekeeper;

  private final Map<Long, BitSet> arities = new HashMap<>();
  private Unknown unknown = Unknown.ERROR;
  private @Nullable Consumer<String> unknownWarning;
  private @Nullable Consumer<Procedure> editWatch;
  private @Nullable Consumer<TableClause> changeWatch;
  private int generation;
  private int redefinitions;
  private int linkVersion;
  private int staticRedefinedAt;
  private int sites;
  private int ruleChanges;

  /** How often a procedure has been looked up by name, which takes the lock. */
  long lookUps;

  private volatile boolean hasForks;
  private volatile boolean hasWrittenForks;
  private volatile boolean hasAttributes;
  private volatile boolean isProfiled;

  /** While it is traced: the library's forks, and the sites that stand for their callers. */
  private final Map<Integer, ForkSite> librarySites = new ConcurrentHashMap<>();

  private final Map<String, Integer> namedSites = new HashMap<>();

  public Program(Constants constants, Settings settings, Ledger ledger, Tiers tiers) {
    this.tiers = tiers;
    this.ledger = ledger;
    this.constants = constants;
    this.settings = settings;
    space = new ClauseSpace(settings);
    secret = settings.sandboxed() ? UUID.randomUUID().toString() : "";
    system = module(secret.isEmpty() ? "system" : homeName("system"));
    system.markHome();
    user = module("user");
    rules = new RuleShapes(newCache());
  }

  public static Program of(Context w) {
    return w.service(Program.class);
  }

  public Constants constants() {
    return constants;
  }

  public Labels labels() {
    return labels;
  }

  public PrologModule user() {
    return user;
  }

  public PrologModule system() {
    return system;
  }

  /** The module of this name, made if there is none. */
  public PrologModule module(String name) {
    return module(constants.atom(name));
  }

  public PrologModule module(long atom) {
    PrologModule module = modules.get(atom);
    return module != null ? module : addModule(atom);
  }

  /** The module of this name, if there is one. */
  public @Nullable PrologModule findModule(String name) {
    return modules.get(constants.atom(name));
  }

  /**
   * The name of the module that holds a part of the library. A sandboxed program cannot know it.
   */
  public String homeName(String part) {
    return "$" + part + secret;
  }

  /** The reverse. */
  public String partIn(PrologModule home) {
    return home.name().substring(1, home.name().length() - secret.length());
  }

  public boolean isSandboxed() {
    return settings.sandboxed();
  }

  /** Before any name has been looked up. */
  public synchronized void setGatekeeper(Gatekeeper keeper) {
    gatekeeper = keeper;
  }

  public ClauseSpace space() {
    return space;
  }

  private synchronized PrologModule addModule(long atom) {
    PrologModule module = modules.get(atom);
    if (module == null) {
      if (space.isStrict() && !constants.name(atom).endsWith(secret)) {
        space.requireForCode(0);
        space.addName(ClauseSpace.MODULE_BYTES);
      }
      module = new PrologModule(this, atom);
      modules.put(atom, module);
      inOrder.add(module);
    }
    return module;
  }

  public long lookUps() {
    return lookUps;
  }

  public synchronized Collection<PrologModule> modules() {
    return modules.values();
  }

  public Ledger ledger() {
    return ledger;
  }

  /** Each arity with which the name has been defined in some module. */
  public synchronized BitSet aritiesOf(long name) {
    return (BitSet) arities.getOrDefault(name, new BitSet()).clone();
  }

  void noteDefined(long functor) {
    BitSet known = arities.get(Cell.nameOf(functor));
    if (known == null) {
      known = new BitSet();
      arities.put(Cell.nameOf(functor), known);
    }
    known.set(Cell.arity(functor));
  }

  synchronized Term withLambdasCompiled(PrologModule module, Term clause, Parts parts) {
    return module.isLibrary() ? clause : lambdas.rewrite(module, clause, parts);
  }

  public RuleShapes rules() {
    return rules;
  }

  public synchronized void setAutoloader(Autoloader loader) {
    autoloader = loader;
  }

  public void setUnknown(Unknown action) {
    unknown = action;
  }

  /** Is told the name of each unknown procedure whose call fails. */
  public void onUnknown(@Nullable Consumer<String> warning) {
    unknownWarning = warning;
  }

  boolean mayWarnOfUnknown(PrologModule module) {
    return unknownWarning != null || module.unknownPolicy != null;
  }

  /** Whether a call of an unknown procedure just fails. */
  boolean forgives(PrologModule module, String indicator) {
    Predicate<String> own = module.unknownPolicy;
    if (own != null) {
      return own.test(indicator);
    }
    if (unknown == Unknown.FAIL && unknownWarning != null) {
      unknownWarning.accept(indicator);
    }
    return unknown == Unknown.FAIL;
  }

  @Nullable Procedure autoload(PrologModule from, String name, int arity) {
    return autoloader == null ? null : autoloader.load(from, name, arity);
  }

  /** What this functor means may have changed, in the module or in those that see into it. */
  void relink(PrologModule changed, long functor) {
    ruleChanges += changed.isLibrary() ? 0 : 1;
    changed.relink(functor);
    if (changed.equals(user)) {
      for (PrologModule module : inOrder) {
        if (!module.equals(user) && !module.isLibrary()) {
          module.relink(functor);
        }
      }
    }
  }

  /** Whether the debugger is on. Then no work is shared, and no JVM code is made. */
  public boolean isDebugging() {
    return stepper != null;
  }

  public @Nullable Stepper stepper() {
    return stepper;
  }

  /** No other task is running. There is a stepper unless the form is NONE. */
  public synchronized void setStepper(@Nullable Stepper debugger, DebugForm form) {
    stepper = debugger;
    if (form != debugForm) {
      debugForm = form;
      unlink();
      recompile();
    }
  }

  /** Negative if nothing is compiled to JVM code. */
  public int compileThreshold() {
    return settings.interpret() || isDebugging() ? -1 : settings.compileThreshold();
  }

  /** Drops the JVM code that has assumed what is no longer true of a link or a procedure. */
  void drop(Object assumption) {
    tiers.drop(assumption);
    generation++;
  }

  /** Drops the code of both tiers, some of which has assumed what is no longer true. */
  void invalidate() {
    tiers.discard();
    // Even with no code left to drop: some that was dropped before may still be running.
    generation++;
  }

  /** Drops all code, which has been compiled under other settings. No other task is running. */
  public synchronized void recompile() {
    for (PrologModule module : modules.values()) {
      for (Procedure procedure : module.procedures()) {
        procedure.recompile();
      }
    }
    caches.forEach(UnitCache::clear);
    invalidate();
  }

  /** A cache whose units {@link #recompile} drops too. */
  public synchronized UnitCache newCache() {
    UnitCache cache = new UnitCache(space.codeNodes());
    caches.add(cache);
    return cache;
  }

  public boolean checksOccurs() {
    return settings.occursCheck() != OccursCheck.NONE;
  }

  public Dialect dialect() {
    return settings.dialect();
  }

  /**
   * For a task that is alone.
   *
   * @param edits is told, under the lock, of each procedure that changes other than by assert or
   *     retract
   * @param changes is told of each clause that has been asserted or erased
   */
  public synchronized void watch(Consumer<Procedure> edits, Consumer<TableClause> changes) {
    editWatch = edits;
    changeWatch = changes;
  }

  void noteChange(TableClause clause) {
    if (changeWatch != null) {
      changeWatch.accept(clause);
    }
  }

  void noteRule() {
    ruleChanges++;
  }

  /** Changes when a goal may have come to call something that it did not. */
  public int ruleChanges() {
    return ruleChanges;
  }

  void noteEdit(Procedure procedure) {
    if (editWatch != null) {
      editWatch.accept(procedure);
    }
  }

  int noteRedefinition(boolean ofStaticCode) {
    redefinitions++;
    unlink();
    staticRedefinedAt = ofStaticCode ? redefinitions : staticRedefinedAt;
    return redefinitions;
  }

  /** Some call may now lead elsewhere. */
  void unlink() {
    linkVersion++;
    tiers.unlink();
  }

  /** Changes whenever that is so. */
  public int linkVersion() {
    return linkVersion;
  }

  /** The count of redefinitions just after the last one of static code. */
  int staticRedefinedAt() {
    return staticRedefinedAt;
  }

  /** Changes when a name that has been called comes to mean something else. */
  public int redefinitions() {
    return redefinitions;
  }

  /** Changes when JVM code is dropped. */
  public int generation() {
    return generation;
  }

  /** Whether to keep what a report of automatic sharing needs. */
  public boolean explainsSharing() {
    return settings.explainsSharing() || isTraced();
  }

  public boolean isTraced() {
    return settings.tracer() != null;
  }

  /** See {@link Tiers#compiledSize}. */
  public long compiledSize() {
    return tiers.compiledSize();
  }

  public boolean hasWrittenForks() {
    return hasWrittenForks;
  }

  void expectWrittenForks() {
    hasWrittenForks = true;
    expectForks();
  }

  /**
   * Whether any code with a {@code &} has been added or linked, or a conjunction found worth
   * sharing.
   */
  public boolean hasForks() {
    return hasForks;
  }

  /**
   * Drops the JVM code that counts on running alone. What is left of it on the Java stack may run
   * on: a goal is handed over only from the trampoline.
   */
  public synchronized void expectForks() {
    if (!hasForks) {
      hasForks = true;
      invalidate();
    }
  }

  /** Whether a binding may wake a goal. */
  public boolean hasAttributes() {
    return hasAttributes;
  }

  /** Drops the JVM code that looks for no wake-ups. No other task is running. */
  public synchronized void expectAttributes() {
    hasAttributes = true;
    invalidate();
  }

  /** Whether JVM code says where it is. It does from the first profile on. */
  public boolean isProfiled() {
    return isProfiled;
  }

  /** Drops the JVM code that does not. No other task is running. */
  public synchronized void expectProfiling() {
    if (!isProfiled) {
      isProfiled = true;
      invalidate();
    }
  }

  /** The fork with this number, if it is the library's and the run is traced. */
  public @Nullable ForkSite librarySite(int number) {
    return librarySites.get(number);
  }

  void noteLibrarySite(ForkSite site) {
    librarySites.put(site.number, site);
  }

  /** The number of a site that only a tracer knows. One text has one number. */
  public synchronized int siteNamed(String text) {
    return namedSites.computeIfAbsent(text, this::newSite);
  }

  synchronized int newSite(String text) {
    Tracer tracer = settings.tracer();
    if (tracer != null) {
      tracer.site(sites, text);
    }
    return sites++;
  }

  /** Marks the constants of all clauses and code, and returns the cells of the clauses. */
  public synchronized long markConstants(Constants.Marks marks) {

    labels.markConstants(marks);
    long cells = versions.markConstants(marks);
    for (PrologModule module : modules.values()) {
      cells += module.markConstants(marks);
    }

    return cells;
  }
}
