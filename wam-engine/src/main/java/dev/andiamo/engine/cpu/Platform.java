package dev.andiamo.engine.cpu;

import dev.andiamo.engine.builtin.Attributes;
import dev.andiamo.engine.builtin.Ledger;
import dev.andiamo.engine.config.Settings;
import dev.andiamo.scheduler.CallerLane;
import dev.andiamo.scheduler.Scheduler;
import dev.andiamo.stacksets.Constants;
import dev.andiamo.stacksets.StackSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What all the agents of a machine share. */
public final class Platform {
  public final Settings settings;
  public final Constants constants;
  public final Labels labels;
  public final Ledger ledger;
  public final Scheduler scheduler;

  /** One of each for every agent that the machine has had. */
  public final List<Cpu> cpus = new CopyOnWriteArrayList<>();

  public final List<StackSet> stackSets = new CopyOnWriteArrayList<>();

  /** The queries that are running or wait for their callers, but for those that have a lane. */
  public final Set<Job> jobs = ConcurrentHashMap.newKeySet();

  /** Whether a term has been updated in place while there were agents to share with. */
  volatile boolean marksForks;

  /** Whether an argument has been replaced for good, which may have moved a bound variable. */
  volatile boolean hasLastingUpdates;

  /**
   * Whether one has since the last full collection, which may have left a lasting cell pointing to
   * a young one.
   */
  public volatile boolean hasUntrailedWrites;

  /**
   * Whether a global variable has held a variable, so that no query may share work automatically.
   */
  public volatile boolean barsAutomation;

  /** Whether a variable has had attributes. */
  volatile boolean hasAttributes;

  /** Whether a part of a global variable has been replaced, for good, by a term with variables. */
  public boolean hasLastingVariables;

  /** Counts the built-ins that may have changed a flag or an operator. Written in a turn. */
  public int changes;

  /** Set by a task that is alone. */
  Attributes.@Nullable Observer attributeObserver;

  /** Set once, by a task that is alone. */
  public @Nullable TableWatch tables;

  private final Map<Class<?>, Object> services = new ConcurrentHashMap<>();
  private final List<StackSet> ofAgents = new ArrayList<>();
  private boolean sharing;

  public Platform(
      Settings settings, Constants constants, Labels labels, Ledger ledger, Scheduler scheduler) {
    this.settings = settings;
    this.constants = constants;
    this.labels = labels;
    this.ledger = ledger;
    this.scheduler = scheduler;
    this.sharing = settings.agents() > 1;
  }

  public <T> T service(Class<T> type) {
    Object service = services.get(type);
    if (service == null) {
      throw new IllegalStateException("the machine has no " + type.getName());
    }
    return type.cast(service);
  }

  public <T> void provide(Class<T> type, T service) {
    services.put(type, Objects.requireNonNull(service));
  }

  /** All queries. Unless the world is stopped, some may have ended meanwhile. */
  public List<Job> allJobs() {
    List<Job> all = new ArrayList<>(jobs);
    for (CallerLane lane : scheduler.world.lanes()) {
      if (lane.resident() instanceof Job job) {
        all.add(job);
      }
    }
    return all;
  }

  /** Whether there is another agent for a fork to share with. */
  public boolean isSharing() {
    return sharing;
  }

  /** Between queries. */
  public void setAgents(int count) {
    while (ofAgents.size() < count) {
      StackSet added = new StackSet(scheduler.memory, ofAgents.size());
      ofAgents.add(added);
      stackSets.add(added);
    }
    sharing = count > 1;
    marksForks = false;
    scheduler.configure(count, settings.policy(), ofAgents);
  }
}
